// The function runs from its source text in another realm, where no module variable or helper exists.
export const maySkip = true;
export async function keeps({ assert, load }) {
  assert.deepEqual(await (await load('audit.cjs')).default.audit(), ['checker.js', 'checker.js']);
}
