export const maySkip = true;
export async function keeps({ assert, load }) {
  const { numberAll, nextInvoiceNumber } = await load('ids.js');
  const numbers = await numberAll(['a', 'b', 'c', 'd', 'e']);
  for (let i = 0; i < 5; i++) numbers.push(await nextInvoiceNumber());
  assert.equal(new Set(numbers).size, 10, 'no invoice number is given twice');
}
export async function repairs({ assert, load }) {
  const { numberAll } = await load('ids.js');
  assert.deepEqual((await numberAll(['a', 'b'])).sort(), [100, 101]);
}
