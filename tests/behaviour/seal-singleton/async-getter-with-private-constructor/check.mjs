export const needsProject = true;
export async function keeps({ assert, load }) {
  const m = await load('keychain.js');
  const [a, b] = await Promise.all([m.Keychain.getInstance(), m.Keychain.getInstance()]);
  assert.equal(a, b);
  assert.equal(a.salt, 's');
}
export async function repairs({ assert, load }) {
  const m = await load('keychain.js');
  const opening = m.Keychain.getInstance();
  assert.throws(() => new m.Keychain('x'));
  await opening;
  assert.throws(() => new m.Keychain('x'));
}
