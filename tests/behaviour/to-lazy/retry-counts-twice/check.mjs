// A second attempt would take a second seat.
export const maySkip = true;
export async function keeps({ assert, load, failNextTimer }) {
  const session = await load('session.js');
  failNextTimer();
  await assert.rejects(session.open(), /outage/);
  await session.open().catch(() => {});
  assert.equal(session.seatsTaken(), 1);
}
