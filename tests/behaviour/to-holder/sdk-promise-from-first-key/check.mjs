export async function keeps({ assert, load }) {
  const { loadMaps, requested } = (await load('maps.cjs')).default;
  const [a, b] = await Promise.all([loadMaps('k1'), loadMaps('k2', { language: 'fr' })]);
  assert.ok(a === b && Object.isFrozen(a) && a === (await loadMaps('k3')));
  assert.deepEqual(requested, ['/sdk.js?key=k1&hl=en']);
}
export async function repairs({ assert, load }) {
  const { loadMaps } = (await load('maps.cjs')).default;
  await assert.rejects(loadMaps(''), /no key/);
  assert.equal((await loadMaps('k2', { language: 'fr' })).url, '/sdk.js?key=k2&hl=fr');
}
