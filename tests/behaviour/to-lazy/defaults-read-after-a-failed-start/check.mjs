// Code that never asks the getter lives on the early value.
export const maySkip = true;
export async function keeps({ assert, load, failNextTimer }) {
  const session = await load('session.js');
  failNextTimer();
  await assert.rejects(session.open(), /outage/);
  await session.open().catch(() => {});
  assert.ok(session.channel());
}
