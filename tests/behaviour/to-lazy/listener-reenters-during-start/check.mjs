export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('app.js');
  m.onStart(async () => (await m.getApp()).routes.push('/'));
  assert.deepEqual((await m.getApp()).routes, ['/']);
}
