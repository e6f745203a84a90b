// The last line needs the narrowing from the store, and the `return` in the `catch` has to leave `search` for each caller.
export const maySkip = true;
const index = { json: async () => ({ words: ['ant', 'bee'] }) };
export async function keeps({ assert, load }) {
  globalThis.fetch = () => Promise.reject(new Error('outage'));
  const { search, statusLine } = await load('search.js');
  assert.equal(statusLine(), 'idle');
  assert.deepEqual(await Promise.all([search('a'), search('b')]), [[], []]);
  assert.equal(statusLine(), 'Search is down: outage');
  globalThis.fetch = async () => index;
  assert.deepEqual(await Promise.all([search('a'), search('b')]), [['ant'], ['bee']]);
  assert.equal(statusLine(), 'ready');
}
export async function repairs({ assert, load }) {
  let builds = 0;
  globalThis.fetch = async () => (builds++, index);
  const { search } = await load('search.js');
  await Promise.all([search('a'), search('b')]);
  assert.equal(builds, 1);
}
