import { bus, connect } from './bus.js';

export const received = [];
const record = (order) => received.push(order);
let session;

async function start() {
 const link = await connect();
 bus.on('order', record);
 return link;
}

export function open() {
  session ??= start();
  return session;
}
