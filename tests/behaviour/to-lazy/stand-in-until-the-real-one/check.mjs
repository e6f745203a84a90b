// The slot first holds a stand-in on purpose, so that a synchronous reader has something while loading.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { render } = await load('page.js');
  const frames = [];
  await render((text) => frames.push(text));
  assert.deepEqual(frames, ['Hello', 'Bonjour']);
}
