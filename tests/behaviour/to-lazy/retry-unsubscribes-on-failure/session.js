import { bus, connect } from './bus.js';

export const received = [];
const record = (order) => received.push(order);
let session;

async function start() {
 bus.on('order', record);
 try {
 return await connect();
 } catch (error) {
 bus.off('order', record);
 throw error;
 }
}

export function open() {
  session ??= start();
  return session;
}
