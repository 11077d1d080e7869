export const INCH = 25.4;
