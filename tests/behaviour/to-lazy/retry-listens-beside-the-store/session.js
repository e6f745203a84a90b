import { bus, connect } from './bus.js';

export const received = [];
const record = (order) => received.push(order);
let session;

export function open() {
 if (!session) {
 session = connect();
 bus.on('order', record);
 }
 return session;
}
