import { EventEmitter } from 'node:events';
import { connect } from './bus.js';

export const received = [];
const record = (order) => received.push(order);
let session;

async function start() {
 const feed = new EventEmitter();
 feed.on('order', record);
 return { feed, ...(await connect()) };
}

export function open() {
  session ??= start();
  return session;
}
