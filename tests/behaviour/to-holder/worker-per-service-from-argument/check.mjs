export async function keeps({ assert, load }) {
  const { Thumbnails } = await load('thumbnails.mjs');
  const [a, b] = [new Thumbnails('a'), new Thumbnails('b')];
  assert.equal(a.stop(), undefined);
  assert.deepEqual(await Promise.all([a.worker(9), b.worker(1)]), [{ size: 4, owner: 'a' }, { size: 1, owner: 'b' }]);
  assert.deepEqual([(await a.worker(2)).size, a.stop(), (await a.worker(2)).size], [4, 4, 2]);
}
export async function repairs({ assert, load }) {
  const a = new (await load('thumbnails.mjs')).Thumbnails('a');
  const [x, y] = await Promise.all([a.worker(2), a.worker(3)]);
  assert.equal(x, y);
  assert.deepEqual(a.spawned, [2]);
}
export async function retries({ assert, load, failNextTimer }) {
  const a = new (await load('thumbnails.mjs')).Thumbnails('a');
  failNextTimer();
  await assert.rejects(a.worker(2), /outage/);
  assert.equal((await a.worker(3)).size, 3);
}
