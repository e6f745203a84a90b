// An attempt from before the reset fails late. Its failure must not throw away the good tunnel that came after it.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getTunnel, onNetworkChange, plan } = await load('tunnel.js');
  plan.push({ delay: 40, fails: true });
  const failed = assert.rejects(getTunnel(), /handshake/);
  onNetworkChange();
  const good = await getTunnel();
  await failed;
  assert.equal(await getTunnel(), good);
}
export async function repairs({ assert, load }) {
  const { getTunnel, plan } = await load('tunnel.js');
  plan.push({ delay: 1, fails: true });
  await assert.rejects(getTunnel(), /handshake/);
  assert.deepEqual(await getTunnel(), { open: true });
}
