// Callers that are served the old value must not be made to wait for a refresh.
export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  globalThis.fetch = async () => ({ json: async () => ({ text: 'spring' }) });
  const { getBanner, invalidate } = await load('banner.js');
  await getBanner();
  invalidate();
  let answer;
  globalThis.fetch = () => new Promise((done) => (answer = done));
  const payer = getBanner();
  assert.deepEqual(await Promise.race([getBanner(), sleep(30, 'waited')]), { text: 'spring' });
  answer({ json: async () => ({ text: 'summer' }) });
  assert.deepEqual(await payer, { text: 'summer' });
  assert.deepEqual(await getBanner(), { text: 'summer' });
}
