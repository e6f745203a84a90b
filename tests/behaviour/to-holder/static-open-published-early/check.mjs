export async function keeps({ assert, load }) {
  const { Vault, unlocked } = await load('vault.js');
  const first = await Vault.open('a', 'sesame');
  assert.equal(await Vault.open('b', 'other'), first);
  assert.deepEqual([first.secrets, unlocked], [['recipe'], ['a']]);
}
export async function repairs({ assert, load }) {
  const { Vault, unlocked } = await load('vault.js');
  const count = async (path) => (await Vault.open(path, 'sesame')).secrets.length;
  assert.deepEqual([await Promise.all([count('a'), count('b')]), unlocked], [[1, 1], ['a']]);
}
export async function retries({ assert, load }) {
  const { Vault } = await load('vault.js');
  await assert.rejects(Vault.open('a', 'oops'), /wrong passphrase/);
  assert.equal((await Vault.open('b', 'sesame')).path, 'b');
}
