import { connect } from '../../electron/service/connect.ts';

export const service = connect();
