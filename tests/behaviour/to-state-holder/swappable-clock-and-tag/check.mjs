export const needsProject = true;
export async function keeps({ assert, load }) {
  const [{ override }, { stamp, isCurrent, makeZoned }] = await Promise.all([load('platform.js'), load('stamp.js')]);
  assert.equal(stamp(), '<time>real</time>');
  const [before, calls] = [makeZoned(), []];
  override({ Clock: class { now() { return 'noon'; } }, trace(line) { calls.push([this, line]); } });
  assert.equal(stamp(), '<time>noon</time>');
  assert.deepEqual([calls, isCurrent(before), isCurrent(makeZoned())], [[[undefined, 'stamping']], false, true]);
}
export async function repairs({ assert, load }) {
  const { Clock, override } = await load('platform.js');
  class Frozen {}
  override({ Clock: Frozen });
  assert.equal(Clock.current, Frozen);
}
