export async function keeps({ assert, load, text }) {
  const m = await load('fonts.js');
  assert.equal(await m.getFonts(), await m.getFonts());
  for (const c of ['one per process', ': Font[]', 'filled on demand', 'no options yet', 'cold', 'start', 'first call only', 'scanning is slow', 'see ticket 12', 'disk', 'keep order', 'nothing after this', 'end of set-up', '/* shared */']) assert.ok(text('fonts.js').includes(c), c);
}
export async function repairs({ assert, load }) {
  const m = await load('fonts.js');
  await Promise.all([m.getFonts(), m.getFonts()]);
  assert.equal(m.log.length, 1);
}
export async function retries({ assert, load, failNextTimer }) {
  const m = await load('fonts.js');
  failNextTimer();
  await assert.rejects(async () => m.getFonts(), /outage/);
  assert.ok(await m.getFonts());
}
