// `source` comes from whoever builds the speller, and nobody in sight does.
export const maySkip = true;
const make = async (load, text) => {
  const count = { reads: 0 };
  const { Speller } = await load('speller.js');
  return [new Speller(() => new Promise((done) => setTimeout(done, 3, (count.reads++, text)))), count];
};
export async function keeps({ assert, load }) {
  const [a, count] = await make(load, 'cat dog');
  const [b] = await make(load, 'eel');
  assert.equal(count.reads, 0);
  const { warmUp } = a;
  await warmUp();
  assert.deepEqual([await a.knows('cat'), await b.knows('cat'), await b.knows('eel'), count.reads], [true, false, true, 1]);
}
export async function repairs({ assert, load }) {
  const [a, count] = await make(load, 'cat dog');
  assert.deepEqual(await Promise.all([a.knows('cat'), a.knows('dog')]), [true, true]);
  assert.equal(count.reads, 1);
}
export async function retries({ assert, load, failNextTimer }) {
  const [a] = await make(load, 'cat dog');
  failNextTimer();
  await assert.rejects(a.knows('cat'), /outage/);
  assert.equal(await a.knows('cat'), true);
}
