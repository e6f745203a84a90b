// The key has two parts, which neither the last part nor a joined string tells apart.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('buckets.js');
  const asked = [['a', 'logs'], ['b', 'logs'], ['a:b', 'c'], ['a', 'b:c'], ['a', 1], ['a', '1'], ['a', 'constructor']];
  const got = await Promise.all(asked.map((key) => m.getBucket(...key)));
  assert.deepEqual(got.map(({ account, name }) => [account, name]), asked);
}
export async function repairs({ assert, load }) {
  const m = await load('buckets.js');
  await Promise.all([m.getBucket('a', 'x'), m.getBucket('a', 'x')]);
  assert.equal(m.cloud.opened, 1);
}
