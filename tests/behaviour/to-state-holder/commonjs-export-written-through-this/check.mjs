// A method assigns to the stale export through `this`. With only a getter there, that throws.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const till = (await load('till.cjs')).default;
  const screen = (await load('screen.cjs')).default;
  till.signIn('Ana');
  assert.equal(till.receipt(4), '4 taken by Ana');
  assert.equal(screen.endShift(), 'goodbye Ana');
  assert.deepEqual([screen.banner(), till.receipt(0)], ['closed', '0 taken by nobody']);
}
export async function repairs({ assert, load }) {
  const till = (await load('till.cjs')).default;
  const screen = (await load('screen.cjs')).default;
  till.signIn('Ana');
  assert.equal(screen.banner(), 'serving: Ana');
}
