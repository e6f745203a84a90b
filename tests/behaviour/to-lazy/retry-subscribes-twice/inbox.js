import { broker, connect } from './broker.js';

export const received = [];
let session;

async function openSession() {
  // Listen first, so that nothing is lost between the handshake and its answer.
  broker.on('order', (order) => received.push(order));
  return connect();
}

export function getSession() {
  session ??= openSession();
  return session;
}
