// With a live export, the wrapper would call itself without end.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const [{ dispatchParcel }, { insureParcels }] = [(await load('courier.cjs')).default, (await load('insurance.cjs')).default];
  assert.equal(dispatchParcel('vase'), 'posted vase');
  insureParcels();
  assert.equal(dispatchParcel('vase'), 'posted insured vase');
}
