// The listener is kept by a class of the project, in another file.
export const maySkip = true;
export async function keeps({ assert, load, failNextTimer }) {
  const session = await load('session.js');
  failNextTimer();
  await assert.rejects(session.open(), /outage/);
  await session.open().catch(() => {});
  assert.deepEqual(session.ask(), ['here']);
}
