import { bus, connect } from './bus.js';

export const received = [];
const record = (order) => received.push(order);
let session;

class Link {
 constructor(source) {
 this.source = source;
 }

 async start() {
 this.source.on('order', record);
 return connect();
 }
}

async function start() {
  const link = new Link(bus);
  return link.start();
}

export function open() {
 session ??= start();
 return session;
}
