// The set-up drains a list that each caller has just added to. A caller that only joins the attempt is never subscribed.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { follow, broker } = await load('feed.js');
  await Promise.all([follow('prices'), follow('news')]);
  assert.deepEqual([...broker.topics].sort(), ['news', 'prices']);
  await follow('sport');
  assert.deepEqual([...broker.topics].sort(), ['news', 'prices', 'sport']);
}
export async function repairs({ assert, load }) {
  const { follow, broker } = await load('feed.js');
  await Promise.all([follow('prices'), follow('news')]);
  assert.equal(broker.sockets, 1);
}
