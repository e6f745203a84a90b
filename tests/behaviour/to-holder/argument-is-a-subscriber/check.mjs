// Every caller that finds the slot empty has its listener attached by the set-up.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { mount } = await load('page.js');
  const seen = [];
  (await mount(seen)).publish('hi');
  assert.deepEqual(seen, ['badge hi', 'list hi']);
}
