export const server = { down: new Set(), asked: [] };
const pages = new Map();

async function fetchPage(number) {
  server.asked.push(number);
  await wait(3);
  if (server.down.has(number)) throw new Error(`page ${number} failed`);
  return { number };
}

export function getPage(cursor) {
  if (!pages.has(cursor.page)) pages.set(cursor.page, fetchPage(cursor.page));
  return pages.get(cursor.page);
}

export function readAhead(count) {
  const reads = [];
  for (const cursor = { page: 1 }; cursor.page <= count; cursor.page++) reads.push(getPage(cursor));
  return Promise.allSettled(reads);
}

function wait(ms) {
  return new Promise((done) => setTimeout(done, ms));
}
