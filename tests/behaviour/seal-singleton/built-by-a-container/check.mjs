// The class is passed as a value, and a container builds one for each scope. `new Stopwatch` is spelt nowhere outside it.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { createScope, markBoot } = await load('scope.js');
  markBoot();
  const [one, two] = [createScope(), createScope()];
  one.timer.laps.push('parse');
  assert.deepEqual([one.timer.laps, two.timer.laps], [['parse'], []]);
}
export async function repairs({ assert, load }) {
  const { Stopwatch } = await load('stopwatch.js');
  Stopwatch.getInstance();
  assert.throws(() => new Stopwatch());
}
