import { bus, connect } from './bus.js';

let session;

class Inbox {
 orders = [];

 constructor(source) {
 source.on('order', (order) => this.orders.push(order));
 }
}

async function start() {
 const inbox = new Inbox(bus);
 return { inbox, ...(await connect()) };
}

export function open() {
  session ??= start();
  return session;
}
