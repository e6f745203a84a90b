export const maySkip = true;
export async function keeps({ assert, load }) {
  const { price, checkout } = await load('billing.js');
  assert.equal(price(), 0);
  assert.deepEqual(await checkout('team', ['ana', 'bo']), { before: { plan: 'free' }, plan: 'team', team: 16 });
}
