// Returns miss the new courier. But with a live default export, the wrapper would call itself without end.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const [{ dispatchParcel }, { insureParcels }] = [await load('courier.js'), await load('insurance.js')];
  assert.equal((await load('returns.js')).sendBack('hat'), 'posted returned hat');
  assert.equal(dispatchParcel('vase'), 'posted vase');
  insureParcels();
  assert.equal(dispatchParcel('vase'), 'posted insured vase');
}
export async function repairs({ assert, load }) {
  const [{ useCourier }, { sendBack }] = [await load('courier.js'), await load('returns.js')];
  useCourier((parcel) => `flown ${parcel}`);
  assert.equal(sendBack('hat'), 'flown returned hat');
}
