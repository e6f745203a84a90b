// Writing through `this` gives each subclass its own counter. One inherited holder would make them share it.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { seed, newInvoice, newCustomer } = await load('models.js');
  seed(10);
  assert.deepEqual([newInvoice(), newInvoice(), newCustomer(), newInvoice()], ['Invoice#11', 'Invoice#12', 'Customer#11', 'Invoice#13']);
}
