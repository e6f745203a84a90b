export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getQueue, takeQueue } = await load('queue.js');
  assert.equal(takeQueue(), null);
  const first = await getQueue('jobs');
  assert.deepEqual(first, { url: 'jobs', prefetch: 10 });
  assert.equal(takeQueue(), first);
  assert.equal(takeQueue(), null);
  assert.deepEqual(await getQueue('mail', { prefetch: 0 }), { url: 'mail', prefetch: 0 });
}
export async function repairs({ assert, load }) {
  const { startWorkers, dialled } = await load('queue.js');
  await startWorkers();
  assert.equal(dialled.length, 1);
}
