export const saved = [];
let queue = Promise.resolve();

async function write(text) {
  await new Promise((done) => setTimeout(done, 2));
  return saved.push(text);
}

export function append(text) {
  queue = queue.then(() => write(text));
}

export const flush = () => queue;
