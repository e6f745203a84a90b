export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('feed.js');
  const r = m.getFeed();
  assert.equal(r, m.getFeed());
  r.abort();
  assert.equal(await r, 'news');
  assert.deepEqual(m.log, ['abort']);
}
