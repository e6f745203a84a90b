export const maySkip = true;
export async function keeps({ assert, load }) {
  assert.deepEqual((await (await load('host.js')).getHost()).routes, ['/', '/health', '/metrics']);
}
