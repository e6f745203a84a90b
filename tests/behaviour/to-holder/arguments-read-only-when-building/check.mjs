// Later callers pass nothing, so the arguments may be touched only by the call that builds.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('tracker.js');
  const config = { keys: ['k1', 'k2'] };
  assert.equal(m.Tracker.instance, null);
  const first = m.Tracker.getInstance(config, new Set(['web']).values());
  assert.equal(m.Tracker.getInstance(), first);
  assert.equal(m.Tracker.getInstance(config, []), first);
  assert.equal(m.Tracker.instance, first);
  assert.deepEqual([first.key, first.tags, config.keys], ['k1', ['web'], ['k2']]);
}
