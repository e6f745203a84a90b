export const maySkip = true;
export async function keeps({ assert, load }) {
  const { logLine } = await load('connect.js');
  assert.equal(logLine({ password: 'example' }), 'connecting {"host":"db","user":"app"}');
}
export async function repairs({ assert, load }) {
  const { optionsFor } = await load('options.js');
  optionsFor({ host: 'replica' });
  assert.equal(optionsFor({}).host, 'db');
}
