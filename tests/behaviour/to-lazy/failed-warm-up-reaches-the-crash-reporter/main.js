import { warmUp } from './search.js';
export const crashes = [];
export function start() {
  process.on('unhandledRejection', (error) => crashes.push(error.message));
  warmUp();
}
