export { Reader } from './reader.ts';
export { STEPS } from './steps.ts';
