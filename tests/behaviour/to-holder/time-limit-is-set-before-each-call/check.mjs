// One call, whose argument is a variable that each caller sets.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { announce } = await load('outbox.js');
  const [, invoice] = await Promise.allSettled([announce('typing'), announce('invoice')]);
  assert.deepEqual(invoice, { status: 'fulfilled', value: 'sent invoice' });
  assert.equal(await announce('typing'), 'sent typing');
}
