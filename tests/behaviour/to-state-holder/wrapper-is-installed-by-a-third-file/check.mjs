// With a live export, the wrapper would call itself without end.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const [{ dispatchParcel }, { insureParcels }] = [await load('courier.js'), await load('insurance.js')];
  assert.equal((await load('returns.js')).sendBack('hat'), 'posted returned hat');
  assert.equal(dispatchParcel('vase'), 'posted vase');
  insureParcels();
  assert.equal(dispatchParcel('vase'), 'posted insured vase');
}
