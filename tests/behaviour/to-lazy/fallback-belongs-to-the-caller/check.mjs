// A parameter used only on failure: each caller gets its own fallback.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { remoteConfig, network } = await load('remote-config.js');
  const fallbacks = [{ theme: 'light' }, { theme: 'print' }];
  assert.deepEqual(await Promise.all(fallbacks.map(remoteConfig.load)), fallbacks);
  network.online = true;
  assert.deepEqual(await remoteConfig.load({}), { theme: 'dark' });
}
