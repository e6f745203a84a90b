import { sendPart } from './parts.js';

export async function uploadChunks(chunks) {
  const cursor = { number: 0, bytes: '' };
  const running = [];
  for (const chunk of chunks) {
    cursor.number++;
    cursor.bytes = chunk;
    running.push(sendPart(cursor));
  }
  return (await Promise.allSettled(running)).map(({ status }) => status);
}
