// The set-up takes the backlog as it starts; a joiner's topic would never be sent.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('feed.js');
  const first = m.follow('orders');
  await null;
  await null;
  await Promise.all([first, m.follow('refunds')]);
  await m.follow('stock');
  assert.deepEqual(m.broker.topics.toSorted(), ['orders', 'refunds', 'stock']);
}
