import { prepare } from './tasks.js';

// An async task is awaited; any other is handed a callback.
function run(task) {
  if (task[Symbol.toStringTag] === 'AsyncFunction') return task();
  return new Promise((resolve, reject) => task((error, value) => (error ? reject(error) : resolve(value))));
}
const clean = (done) => done(null, { name: 'clean' });
export const build = () => Promise.all([clean, prepare].map(run));
export const watch = () => Promise.all([prepare(), prepare()]);
