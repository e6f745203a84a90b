export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('vault.js');
  const v = new m.Vault();
  await assert.rejects(v.read(), /no url/);
  v.url = 'ab';
  assert.equal(await v.read(), 3);
}
export async function repairs({ assert, load, failNextTimer }) {
  const m = await load('vault.js');
  const v = new m.Vault();
  v.url = 'ab';
  const first = v.read();
  failNextTimer();
  assert.deepEqual(await Promise.all([first, v.read()]), [3, 3]);
  try { setTimeout(() => {}); } catch {}
}
