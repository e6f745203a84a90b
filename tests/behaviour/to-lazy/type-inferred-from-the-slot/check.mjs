// The call's type argument comes from the assignment. Moved elsewhere, it is `unknown` and the file stops compiling.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { spelling } = await load('spelling.js');
  const { started } = await load('workers.js');
  assert.deepEqual([await spelling.mistakes(' '), started], [[], []]);
  assert.deepEqual(await Promise.all([spelling.mistakes('teh cat'), spelling.mistakes('a dog')]), [['teh'], []]);
}
export async function repairs({ assert, load }) {
  const { spelling } = await load('spelling.js');
  const { started } = await load('workers.js');
  await Promise.all([spelling.mistakes('one'), spelling.mistakes('two')]);
  assert.deepEqual(started, ['speller']);
}
