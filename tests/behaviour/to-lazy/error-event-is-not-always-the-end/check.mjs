export const maySkip = true;
export async function keeps({ assert, load }) {
  const { startImport, jobs, skippedRows } = await load('importer.js');
  startImport();
  jobs[0].emit('error', Object.assign(new Error('bad date'), { row: 7 }));
  startImport();
  assert.equal(jobs.length, 1, 'no second import beside one that still runs');
  assert.deepEqual(skippedRows, [7]);
  jobs[0].emit('end');
  startImport();
  assert.equal(jobs.length, 2);
}
export async function repairs({ assert, load }) {
  const { startImport, jobs } = await load('importer.js');
  startImport();
  jobs[0].emit('error', new Error('disk gone'));
  startImport();
  assert.equal(jobs.length, 2);
}
