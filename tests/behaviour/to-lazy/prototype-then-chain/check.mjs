const makeHttp = (issuer) => ({
  calls: 0,
  get() {
    this.calls++;
    return new Promise((done) => setTimeout(done, 3, { body: JSON.stringify({ issuer }) }));
  },
});
export async function keeps({ assert, load }) {
  const { Discovery } = (await load('discovery.cjs')).default;
  const [a, b] = [new Discovery(makeHttp('a')), new Discovery(makeHttp('b'))];
  assert.deepEqual(await Promise.all([a.load(), b.load()]), [{ issuer: 'a' }, { issuer: 'b' }]);
  assert.ok(a.load() instanceof Promise);
  assert.equal(await a.load(), a.document);
  assert.equal(a.http.calls, 1);
}
export async function repairs({ assert, load }) {
  const a = new (await load('discovery.cjs')).default.Discovery(makeHttp('a'));
  const [x, y] = await Promise.all([a.load(), a.load()]);
  assert.equal(x, y);
  assert.equal(a.http.calls, 1);
}
export async function retries({ assert, load, failNextTimer }) {
  const a = new (await load('discovery.cjs')).default.Discovery(makeHttp('a'));
  failNextTimer();
  await assert.rejects(a.load(), /outage/);
  assert.deepEqual(await a.load(), { issuer: 'a' });
}
