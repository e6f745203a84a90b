import { openPort } from './serial.js';

let writer;

export async function printLabel(text) {
  if (!writer) writer = (await openPort()).writable.getWriter();
  await writer.write(`${text}\n`);
  return text.length;
}

export const printLabels = (texts) => Promise.all(texts.map((text) => printLabel(text)));
