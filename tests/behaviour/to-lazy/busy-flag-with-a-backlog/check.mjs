// A caller that meets the flag leaves its event in a backlog. Each event is delivered once, in order.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { track, sent } = await load('analytics.js');
  await Promise.all(['open', 'scroll', 'click'].map((event) => track(event)));
  await track('close');
  assert.deepEqual(sent, ['open', 'scroll', 'click', 'close']);
}
