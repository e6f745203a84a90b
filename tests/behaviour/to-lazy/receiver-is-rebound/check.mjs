// One `this.client` in the text is a slot on each object that borrows the function.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('shops.js');
  assert.deepEqual(await m.clients(), [{ host: 'north' }, { host: 'south' }]);
  assert.deepEqual(await m.clients(), [{ host: 'north' }, { host: 'south' }]);
}
