// The renderer asks again after a failure and must meet the same promise, or it loops.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('page.js');
  assert.match(await m.render(), /^Sorry: /);
}
