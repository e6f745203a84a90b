export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getTunnelUrl, stopTunnel } = await load('tunnel.js');
  assert.equal(stopTunnel(), undefined);
  assert.equal(await getTunnelUrl(), 'eu/tunnel-1');
  assert.equal(stopTunnel(), 'closed tunnel-1');
  assert.equal(stopTunnel(), undefined);
  assert.equal(await getTunnelUrl(), 'eu/tunnel-2');
}
export async function repairs({ assert, load }) {
  const { hookUrls, opened } = await load('tunnel.js');
  await hookUrls(['push', 'pay']);
  assert.equal(opened.length, 1);
}
