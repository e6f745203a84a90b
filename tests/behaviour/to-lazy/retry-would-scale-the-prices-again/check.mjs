export const maySkip = true;
export async function keeps({ assert, load }) {
  const { centsFor, tax } = await load('prices.js');
  tax.down = true;
  await assert.rejects(centsFor('tea'), /down/);
  tax.down = false;
  const cents = await centsFor('tea').catch(() => 'no price');
  assert.ok(cents === 330 || cents === 'no price', `never a wrong price, but got ${cents}`);
}
export async function repairs({ assert, load }) {
  const { centsFor, tax } = await load('prices.js');
  tax.down = true;
  await assert.rejects(centsFor('tea'), /down/);
  tax.down = false;
  assert.equal(await centsFor('tea'), 330);
}
