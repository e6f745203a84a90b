import { connect } from './bus.js';

const steps = [];
let session;

export const pipeline = () => steps.join(' | ');

async function start() {
 steps.push('trim');
 return connect();
}

export function open() {
  session ??= start();
  return session;
}
