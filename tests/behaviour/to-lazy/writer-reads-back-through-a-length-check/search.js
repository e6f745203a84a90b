import { notes } from './notes.js';

export const workers = [];
let index;

async function startIndexWorker(texts) {
  const worker = { size: texts.length, has: (text) => texts.includes(text) };
  workers.push(worker);
  await new Promise((done) => setTimeout(done, 2));
  return worker;
}

export async function getIndex() {
  if (index?.size !== notes.length) index = await startIndexWorker(notes.slice());
  return index;
}

export const searchAll = (texts) => Promise.all(texts.map(async (text) => (await getIndex()).has(text)));
