import { bus, connect } from './bus.js';

export const received = [];
const record = (order) => received.push(order);
let started = false;

export async function open() {
 if (started) return;
 started = true;
 bus.on('order', record);
 await connect();
}

export async function send() {
 await open();
 bus.emit('order', 1);
}
