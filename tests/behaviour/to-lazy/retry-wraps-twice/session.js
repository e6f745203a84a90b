import { connect } from './bus.js';

const format = { line: (text) => text };
let session;

export const line = (text) => format.line(text);

async function start() {
 const plain = format.line;
 format.line = (text) => `> ${plain(text)}`;
 return connect();
}

export function open() {
  session ??= start();
  return session;
}
