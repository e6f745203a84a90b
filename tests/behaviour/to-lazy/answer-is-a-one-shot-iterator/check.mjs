// Sharing only the awaited call hands the second caller a spent iterator, and it stores an empty table for good.
export const maySkip = true;
function serve() {
  const seen = { exports: 0 };
  globalThis.fetch = async () => (seen.exports++, { text: async () => 'home,3\neurope,7' });
  return seen;
}
export async function keeps({ assert, load }) {
  serve();
  const { postage } = await load('postage.js');
  assert.deepEqual(await Promise.all([postage.priceFor('home'), postage.priceFor('europe')]), [3, 7]);
  assert.equal(await postage.priceFor('home'), 3);
}
export async function repairs({ assert, load }) {
  const seen = serve();
  const { postage } = await load('postage.js');
  await Promise.all([postage.priceFor('home'), postage.priceFor('europe')]);
  assert.equal(seen.exports, 1);
}
