// The builder depends on the first call's `this` and `arguments`, and later calls pass nothing that it could be run on.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { install, say } = await load('loud.js');
  assert.throws(() => say('early'), TypeError);
  assert.equal(install(), install());
  assert.equal(say('up'), '[api,eu,v2] UP');
}
export async function repairs({ assert, text }) {
  assert.match(text('reporter.js'), /\bsingletonHolder\(/);
}
