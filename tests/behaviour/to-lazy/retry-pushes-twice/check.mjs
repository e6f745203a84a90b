// A second attempt would put the step on the list again.
export const maySkip = true;
export async function keeps({ assert, load, failNextTimer }) {
  const session = await load('session.js');
  failNextTimer();
  await assert.rejects(session.open(), /outage/);
  await session.open().catch(() => {});
  assert.equal(session.pipeline(), 'trim');
}
