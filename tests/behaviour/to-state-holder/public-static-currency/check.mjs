export const needsProject = true;
export async function keeps({ assert, load }) {
  const { receipt, travel } = await load('receipt.js');
  assert.equal(receipt(3), '3.00 EUR; vat 19; #1; points');
  travel();
  assert.equal(receipt(4.5), '4.50 NOK; vat 25; #2; points');
}
export async function repairs({ assert, load }) {
  const { default: Money } = await load('money.js');
  const { currency } = Money;
  Money.switchTo('NOK');
  assert.equal(currency.current, 'NOK');
}
