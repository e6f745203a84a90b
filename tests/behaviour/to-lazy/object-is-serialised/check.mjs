export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('profile.js');
  const p = new m.Profile('a'), q = p.rename('b');
  assert.deepEqual(await Promise.all([p.getAvatar(), q.getAvatar()]), ['a.png', 'b.png']);
  assert.equal(p.save(), '{"name":"a","avatar":"a.png"}');
}
