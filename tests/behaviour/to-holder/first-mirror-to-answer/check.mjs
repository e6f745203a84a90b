// The caller races different arguments on purpose. If all share the first one's attempt, one dead mirror fails them all.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { fromAnyMirror } = await load('startup.js');
  assert.deepEqual(await fromAnyMirror(['dead.eu', 'live.us']), { mirror: 'live.us' });
  assert.deepEqual(await fromAnyMirror(['live.jp']), { mirror: 'live.us' });
}
export async function repairs({ assert, load }) {
  const { getCatalogue, tried } = await load('catalogue.js');
  await Promise.all([getCatalogue('live.us'), getCatalogue('live.us')]);
  assert.deepEqual(tried, ['live.us']);
}
