import { connect } from './bus.js';

let seats = 0;
let session;

export const seatsTaken = () => seats;

async function start() {
 seats += 1;
 return connect();
}

export function open() {
  session ??= start();
  return session;
}
