export const needsProject = true;
export async function keeps({ assert, load }) {
  const { Scheduler, boot } = await load('scheduler.js');
  boot.fail = true;
  assert.throws(() => Scheduler.shared, /no clock/);
  boot.fail = false;
  assert.equal(Scheduler.shared, Scheduler.shared);
  assert.deepEqual([Scheduler.shared.channel, Scheduler.shared.tickMs, Scheduler.shared.jobs], ['jobs', 250, []]);
}
export async function repairs({ assert, load }) {
  const { Scheduler, boot } = await load('scheduler.js');
  boot.fail = true;
  assert.throws(() => Scheduler.shared, /no clock/);
  boot.fail = false;
  assert.throws(() => new Scheduler(1));
  assert.equal(Scheduler.shared.tickMs, 250);
  assert.throws(() => new Scheduler(1));
}
