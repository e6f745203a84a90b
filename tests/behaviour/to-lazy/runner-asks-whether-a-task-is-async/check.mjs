export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  const { build } = await load('runner.js');
  const result = await Promise.race([build(), sleep(300).then(() => 'stuck')]);
  assert.deepEqual(result, [{ name: 'clean' }, { name: 'sass' }]);
}
export async function repairs({ assert, load }) {
  await (await load('runner.js')).watch();
  assert.equal((await load('tasks.js')).stats.compiles, 1);
}
