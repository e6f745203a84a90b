export const saved: string[] = [];
let queue: Promise<unknown> = Promise.resolve();

async function write(text: string) {
  await new Promise((done) => setTimeout(done, 2));
  return saved.push(text);
}

export function append(text: string): Promise<unknown> {
  queue = queue.then(() => write(text));
  return queue;
}
