import { bus, connect } from './bus.js';

let session;
let timer;

export const stop = () => clearInterval(timer);

async function start() {
 timer = setInterval(() => bus.emit('beat'), 1);
 timer.unref();
 return connect();
}

export function open() {
  session ??= start();
  return session;
}
