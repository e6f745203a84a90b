// Only the end of the chain tells of a failure, so the failure has to be handed down.
export const maySkip = true;
export async function keeps({ assert, load, failNextTimer }) {
  const { append, flush, saved } = await load('journal.js');
  failNextTimer();
  append('a');
  append('b');
  await assert.rejects(flush(), /outage/);
  assert.deepEqual(saved, []);
}
