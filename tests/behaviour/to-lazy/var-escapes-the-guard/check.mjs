// A var declared in the set-up is read after it.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { describe } = await load('store.js');
  assert.equal(await describe(), 'v7 (cold start)');
  assert.equal(await describe(), 'v7 (warm)');
}
