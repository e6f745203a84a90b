// With a live export, the restore would put back the replacement.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const [{ dispatchParcel }, { insureParcels }] = [await load('courier.js'), await load('insurance.js')];
  assert.equal((await load('returns.js')).sendBack('hat'), 'posted returned hat');
  assert.equal(dispatchParcel('vase'), 'posted vase');
  insureParcels();
  assert.equal(dispatchParcel('vase'), 'posted vase');
}
