// Half of the guard is not about the slot. Someone who has said no never waits for the tracker.
export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  let answer;
  globalThis.fetch = () => new Promise((done) => (answer = done));
  const { checkoutLink, setConsent } = await load('analytics.js');
  setConsent(false);
  assert.equal(await checkoutLink(), '/checkout');
  assert.equal(answer, undefined);
  setConsent(true);
  const first = checkoutLink();
  setConsent(false);
  assert.equal(await Promise.race([checkoutLink(), sleep(30, 'waited for the tracker')]), '/checkout');
  answer({ json: async () => ({ id: 7 }) });
  assert.equal(await first, '/checkout');
}
export async function repairs({ assert, load, sleep }) {
  globalThis.fetch = async () => (await sleep(2), { json: async () => ({ id: 7 }) });
  const { checkoutLink } = await load('analytics.js');
  assert.deepEqual(await Promise.all([checkoutLink(), checkoutLink()]), ['/checkout?visitor=7', '/checkout?visitor=7']);
}
