export const file = { content: 'old', opened: 0 };

class Mutex {
  #tail = Promise.resolve();

  runExclusive(task) {
    const result = this.#tail.then(task);
    this.#tail = result.catch(() => {});
    return result;
  }
}

const mutex = new Mutex();
let ledger;

async function open() {
  file.opened++;
  const { content } = file;
  await new Promise((done) => setTimeout(done, 2));
  return { content };
}

export async function getLedger() {
  if (!ledger) {
    await mutex.runExclusive(async () => {
      ledger = await open();
    });
  }
  return ledger;
}

export function restore(content) {
  return mutex.runExclusive(async () => {
    file.content = 'half written';
    await new Promise((done) => setTimeout(done, 2));
    file.content = content;
  });
}
