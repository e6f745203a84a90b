export async function keeps({ assert, load }) {
  const { toPdf, shutDown, events } = await load('printer.js');
  shutDown();
  assert.deepEqual([await toPdf('a'), await toPdf('b')], ['pdf(a)', 'pdf(b)']);
  shutDown();
  await toPdf('c');
  assert.deepEqual(events, ['launch', 'page', 'close', 'launch', 'page']);
}
export async function repairs({ assert, load }) {
  const { toPdf, events } = await load('printer.js');
  assert.deepEqual(await Promise.all([toPdf('a'), toPdf('b')]), ['pdf(a)', 'pdf(b)']);
  assert.deepEqual(events, ['launch', 'page']);
}
export async function retries({ assert, load, failNextTimer }) {
  const { toPdf } = await load('printer.js');
  failNextTimer();
  await assert.rejects(toPdf('a'), /outage/);
  assert.equal(await toPdf('a'), 'pdf(a)');
}
