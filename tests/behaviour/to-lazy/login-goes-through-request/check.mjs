export const maySkip = true;
export async function keeps({ assert, load }) {
  const api = new (await load('api.js')).Api();
  await api.request('/a');
  await api.request('/b');
  assert.deepEqual(api.sent, ['anonymous /login', 's1 /a', 's1 /b']);
}
