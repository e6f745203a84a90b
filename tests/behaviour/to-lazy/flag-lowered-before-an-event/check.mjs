// A listener counts on finding the flag down.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { events, sync } = await load('sync.js');
  let next;
  events.once('idle', () => (next = sync(1)));
  await sync(0);
  assert.equal(await next, 'done');
}
