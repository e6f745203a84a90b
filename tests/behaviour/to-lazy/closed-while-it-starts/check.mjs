// The handle's own close event empties the slot during set-up; storing last would keep a dead socket.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getSocket } = await load('socket.js');
  await getSocket();
  assert.equal((await getSocket()).closed, false);
}
