import './design/base.css';
import { createApp } from 'vue';
import AppShell from './AppShell.vue';
import { answerKey, releaseFocus } from './commands/bindings.ts';
import { tellFailure } from './shell/notices.ts';
import { followSession } from './shell/session.ts';

const app = createApp(AppShell);
app.config.errorHandler = (error): void => {
  console.error(error);
  tellFailure(error);
};
app.mount('#app');

addEventListener('keydown', answerKey);
addEventListener('click', releaseFocus);
void followSession();
