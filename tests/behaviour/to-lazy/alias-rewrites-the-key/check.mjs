// The set-up reassigns the key. A joiner that skips it looks the value up under the alias and finds nothing.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { runJobs } = await load('jobs.js');
  const jobs = [{ name: 'lint', version: 'stable' }, { name: 'test', version: 'stable' }, { name: 'canary', version: 'next' }];
  assert.deepEqual(await runJobs(jobs), ['lint on 4.2.0', 'test on 4.2.0', 'canary on 5.0.0-rc']);
  assert.deepEqual(await runJobs([{ name: 'pack', version: '4.2.0' }]), ['pack on 4.2.0']);
}
export async function repairs({ assert, load }) {
  const { runJobs } = await load('jobs.js');
  const { spawned } = await load('registry.js');
  await runJobs([{ name: 'lint', version: '3.1.0' }, { name: 'test', version: '3.1.0' }]);
  assert.deepEqual(spawned, ['3.1.0']);
}
