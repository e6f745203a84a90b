// dispose() also runs for a job that never started, where `off(name, undefined)` throws. The field name `handler` is taken.
export async function keeps({ assert, load }) {
  const { runJob } = (await load('runner.cjs')).default;
  const heard = [];
  const log = (text) => heard.push(text);
  await runJob('idle', log);
  await runJob('sync', log, () => process.emit('SIGHUP'));
  assert.deepEqual(heard, ['done idle', 'reload sync.run', 'done sync']);
}
export async function repairs({ assert, load }) {
  const { runAll } = (await load('runner.cjs')).default;
  const before = process.listenerCount('SIGHUP');
  await runAll(['a', 'b'], () => {}, () => {});
  assert.equal(process.listenerCount('SIGHUP'), before);
}
