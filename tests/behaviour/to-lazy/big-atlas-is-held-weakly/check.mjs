export const maySkip = true;
export async function keeps({ assert, load, collect }) {
  const { getAtlas } = await load('atlas.js');
  const ref = await (async () => { const atlas = await getAtlas(); assert.equal(await getAtlas(), atlas); return new WeakRef(atlas); })();
  await collect();
  assert.equal(ref.deref(), undefined, 'an unused atlas is let go');
  assert.equal((await getAtlas()).pixels.length, 4096);
}
export async function repairs({ assert, load }) {
  const { drawBoth, stats } = await load('atlas.js');
  await drawBoth();
  assert.equal(stats.decodes, 1);
}
