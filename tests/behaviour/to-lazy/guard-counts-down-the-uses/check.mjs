export const maySkip = true;
export async function keeps({ assert, load }) {
  const { render } = await load('renderer.js');
  const seen = [];
  for (const page of 'abcdefg') seen.push(await render(page));
  assert.deepEqual(seen, ['a@1', 'b@1', 'c@1', 'd@2', 'e@2', 'f@2', 'g@3']);
}
export async function repairs({ assert, load }) {
  const { renderAll, launched } = await load('renderer.js');
  await renderAll(['a', 'b']);
  assert.equal(launched.length, 1);
}
