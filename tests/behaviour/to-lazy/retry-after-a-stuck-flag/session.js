import { bus, connect } from './bus.js';

export const received = [];
const record = (order) => received.push(order);
let busy = false;

export async function open() {
 if (busy) return;
 busy = true;
 bus.on('order', record);
 await connect();
 bus.off('order', record);
 busy = false;
}
