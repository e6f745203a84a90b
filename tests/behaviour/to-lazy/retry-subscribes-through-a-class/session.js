import { connect } from './bus.js';
import { hub } from './hub.js';

let session;

export const ask = () => hub.ask();

function wire() {
 hub.join(() => 'here');
}

async function start() {
 wire();
 return connect();
}

export function open() {
  session ??= start();
  return session;
}
