// Each caller closes what it replaces. A joiner that does so with a shared handle closes the live one.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { throughTunnel } = await load('tunnel.js');
  const { links } = await load('ssh.js');
  assert.deepEqual(await Promise.all([throughTunnel('df'), throughTunnel('ps')]), ['ran df', 'ran ps']);
  links.at(-1).broken = true;
  assert.deepEqual(await Promise.all([throughTunnel('id'), throughTunnel('ls')]), ['ran id', 'ran ls']);
  assert.deepEqual(links.filter((link) => !link.closed), [links.at(-1)]);
}
export async function repairs({ assert, load }) {
  const { throughTunnel } = await load('tunnel.js');
  const { links } = await load('ssh.js');
  await Promise.all([throughTunnel('df'), throughTunnel('ps')]);
  assert.equal(links.length, 1);
}
