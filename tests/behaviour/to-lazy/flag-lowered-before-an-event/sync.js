import { EventEmitter } from 'node:events';

export const events = new EventEmitter();
let busy = false;

async function request(path) {
  await new Promise((done) => setTimeout(done, 3));
  return path;
}

export async function sync(count) {
  if (busy) return 'busy';
  busy = true;
  await request('/changes');
  if (count === 0) {
    busy = false;
    events.emit('idle');
    return 'idle';
  }
  await request('/upload');
  busy = false;
  return 'done';
}
