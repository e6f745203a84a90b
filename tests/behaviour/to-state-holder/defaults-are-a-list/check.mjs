// The merge's target is an array, and `Object.assign({}, ...)` is not one.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { pageRule } = await load('print.js');
  assert.equal(pageRule(), 'margin: 10mm 20mm 10mm 20mm');
  assert.equal(pageRule([5, 6]), 'margin: 5mm 6mm 10mm 20mm');
}
export async function repairs({ assert, load }) {
  const { pageRule } = await load('print.js');
  pageRule([5, 6]);
  assert.equal(pageRule(), 'margin: 10mm 20mm 10mm 20mm');
}
