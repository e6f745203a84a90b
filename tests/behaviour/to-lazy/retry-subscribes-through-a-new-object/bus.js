import { EventEmitter } from 'node:events';

export const bus = new EventEmitter();

export async function connect() {
  await new Promise((done) => setTimeout(done, 3));
  return { channel: 'orders' };
}
