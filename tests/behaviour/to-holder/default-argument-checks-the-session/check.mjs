// The default is evaluated on every call, and throws once the user has signed out.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getClient, session } = await load('api.js');
  assert.equal(getClient().token, 'abc');
  assert.equal(getClient(), getClient());
  session.token = null;
  assert.throws(() => getClient(), /signed out/);
}
