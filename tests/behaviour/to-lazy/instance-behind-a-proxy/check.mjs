// The only instance is used through a Proxy, on which any #private member throws.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { announce, touched } = await load('services.js');
  assert.deepEqual(await announce(['ann', 'bob']), ['ann via smtp.test', 'bob via smtp.test']);
  assert.ok(touched.has('send'));
}
export async function repairs({ assert, load }) {
  const [{ announce }, { transports }] = [await load('services.js'), await load('mailer.js')];
  await announce(['ann', 'bob']);
  assert.equal(transports.length, 1);
}
