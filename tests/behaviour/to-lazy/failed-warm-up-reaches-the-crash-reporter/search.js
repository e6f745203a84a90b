export const disk = { broken: false };
let indexPromise;

async function readIndex() {
  await wait(2);
  if (disk.broken) throw new Error('index unreadable');
  return { words: ['ant', 'bee'] };
}

export function getIndex() {
  if (!indexPromise) indexPromise = readIndex();
  return indexPromise;
}

// Not awaited: a failure goes to the process-wide reporter.
export function warmUp() {
  void getIndex();
}
export const find = async (prefix) => (await getIndex()).words.filter((word) => word.startsWith(prefix));

function wait(ms) {
  return new Promise((done) => setTimeout(done, ms));
}
