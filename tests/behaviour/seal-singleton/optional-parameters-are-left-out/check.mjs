// One `new` has no brackets and one spreads. The key must not land in a parameter that was left to its default.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const [{ Throttle }, { admit }] = [await load('throttle.js'), await load('gate.js')];
  const settings = ({ limit, burst, exempt } = Throttle.getInstance()) => [limit, burst, exempt];
  assert.deepEqual(settings(), [2, 4, []]);
  assert.deepEqual([admit('ann'), admit('ann'), admit('ann')], [true, true, false]);
  Throttle.reconfigure(5);
  assert.deepEqual(settings(), [5, 10, []]);
  Throttle.reconfigure(0, 1, 'root');
  assert.deepEqual(settings(), [0, 1, ['root']]);
  assert.deepEqual([admit('ann'), admit('root')], [false, true]);
}
export async function repairs({ assert, load }) {
  const { Throttle } = await load('throttle.js');
  assert.throws(() => Reflect.construct(Throttle, []));
}
