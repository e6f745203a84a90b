export const maySkip = true;
export async function keeps({ assert, load }) {
  const { boot, inRoute, inJob } = await load('app.js');
  assert.throws(inRoute, TypeError);
  const logger = boot();
  assert.deepEqual({ ...logger }, { service: 'api', level: 'info' });
  assert.equal(inRoute(), logger);
  assert.doesNotThrow(inJob);
}
