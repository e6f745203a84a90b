export async function keeps({ assert, load }) {
  const { Keyring } = await load('keyring.js');
  const [a, b] = [new Keyring(), new Keyring()];
  assert.deepEqual([await a.sign('x'), await a.sign('y'), b.generated], ['x.1', 'y.1', 0]);
  await b.sign('z');
  assert.equal(b.generated, 1);
}
export async function repairs({ assert, load }) {
  const ring = new (await load('keyring.js')).Keyring();
  assert.deepEqual(await Promise.all([ring.sign('x'), ring.sign('y')]), ['x.1', 'y.1']);
}
export async function retries({ assert, load, failNextTimer }) {
  const ring = new (await load('keyring.js')).Keyring();
  failNextTimer();
  await assert.rejects(ring.sign('x'), /outage/);
  assert.equal(await ring.sign('x'), 'x.1');
}
