// The slot is filled early so that Cancel can reach a dial in progress.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('call.js');
  const dialling = m.getLine();
  m.cancel();
  assert.equal((await dialling).state, 'ended');
}
export async function repairs({ assert, load }) {
  const m = await load('call.js');
  const first = m.getLine();
  assert.equal((await m.getLine()).state, 'talking');
  await first;
}
