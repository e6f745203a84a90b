export const maySkip = true;
export async function keeps({ assert, load }) {
  const { prefs, track } = await load('app.js');
  assert.equal(await track('open'), 'beta/web/v2/open');
  prefs.optedOut = true;
  assert.equal(await track('close'), null);
}
export async function repairs({ assert, load }) {
  await (await load('app.js')).trackAll(['a', 'b']);
  assert.equal((await load('telemetry.js')).sockets.length, 1);
}
