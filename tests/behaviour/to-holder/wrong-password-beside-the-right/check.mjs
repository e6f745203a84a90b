// An attempt fails because of its argument; a caller with a good one must not get that failure.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { tryRemembered, submit } = await load('screen.js');
  const remembered = tryRemembered();
  assert.deepEqual(await submit('typed'), { unlocked: true });
  await remembered;
}
