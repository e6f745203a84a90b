// Only the last timer can be stopped.
export const maySkip = true;
export async function keeps({ assert, load, failNextTimer }) {
  const session = await load('session.js');
  const { bus } = await load('bus.js');
  failNextTimer();
  await assert.rejects(session.open(), /outage/);
  await session.open().catch(() => {});
  session.stop();
 let beats = 0;
 bus.on('beat', () => beats++);
 await new Promise((done) => setTimeout(done, 20));
 assert.equal(beats, 0);
}
