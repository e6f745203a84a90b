// The slot is declared nowhere, and the getter runs while the class is defined. A holder has to come before `boot`.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { startShop } = await load('main.js');
  assert.deepEqual(startShop(), ['info shop/boot: starting', 'info shop/http: listening']);
}
