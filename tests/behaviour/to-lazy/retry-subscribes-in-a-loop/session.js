import { bus, connect } from './bus.js';

export const received = [];
const record = (order) => received.push(order);
let session;

async function start() {
 for (const source of [bus]) source.on('order', record);
 return connect();
}

export function open() {
  session ??= start();
  return session;
}
