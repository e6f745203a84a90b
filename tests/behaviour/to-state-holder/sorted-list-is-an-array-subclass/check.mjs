export const maySkip = true;
export async function keeps({ assert, load }) {
  const { banner, ascending } = await load('page.js');
  assert.equal(banner(), 'Latest: 1.2');
  assert.deepEqual([...ascending()], ['1.0', '1.1', '1.2']);
}
export async function repairs({ assert, load }) {
  const { descending, ascending } = await load('page.js');
  const shown = descending();
  ascending();
  assert.equal(shown[0], '1.2');
}
