// Only cold callers race. Warm ones must not be made to wait for a refresh, or to share its failure.
export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  let now = 1000;
  Date.now = () => now;
  globalThis.fetch = async () => ({ json: async () => ({ text: 'spring' }) });
  const { getBanner } = await load('banner.js');
  await getBanner();
  now += 120_000;
  let answer;
  globalThis.fetch = () => new Promise((done) => (answer = done));
  const payer = getBanner();
  assert.deepEqual(await Promise.race([getBanner(), sleep(30, 'waited')]), { text: 'spring' });
  answer({ json: async () => ({ text: 'summer' }) });
  assert.deepEqual(await payer, { text: 'summer' });
  assert.deepEqual(await getBanner(), { text: 'summer' });
}
export async function repairs({ assert, load }) {
  let downloads = 0;
  globalThis.fetch = async () => (downloads++, { json: async () => ({ text: 'spring' }) });
  const { getBanner } = await load('banner.js');
  assert.deepEqual(await Promise.all([getBanner(), getBanner()]), [{ text: 'spring' }, { text: 'spring' }]);
  assert.equal(downloads, 1);
}
