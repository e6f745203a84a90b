// A toast ends during a tick. A removal that splices the array being walked skips the next listener; a second destroy must remove nobody.
export const needsProject = true;
export async function keeps({ assert, load }) {
  const [{ notifyAll }, { Clock }] = [await load('app.js'), await load('clock.js')];
  const [brief, next, last] = notifyAll([1, 9, 9]);
  Clock.getInstance().tick(1);
  assert.deepEqual([brief.open, next.age, last.age], [false, 1, 1]);
  brief.destroy();
  Clock.getInstance().tick(2);
  assert.deepEqual([next.age, last.age], [2, 2]);
}
export async function repairs({ assert, load }) {
  const [{ notifyAll }, { Clock }] = [await load('app.js'), await load('clock.js')];
  const [brief] = notifyAll([1, 9]);
  Clock.getInstance().tick(1);
  Clock.getInstance().tick(2);
  assert.equal(brief.age, 1, 'the destroyed toast still listens');
}
