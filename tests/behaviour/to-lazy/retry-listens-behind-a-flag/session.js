import { bus, connect } from './bus.js';

export const received = [];
const record = (order) => received.push(order);
let session;
let isListening = false;

function listen() {
 if (isListening) return;
 isListening = true;
 bus.on('order', record);
}

async function start() {
 listen();
 return connect();
}

export function open() {
  session ??= start();
  return session;
}
