// Both the slot and a second field are narrowed by control flow, which a moved set-up loses.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { Queue, jobs } = await load('queue.js');
  assert.equal(await new Queue(undefined).add('a'), 'disabled');
  assert.deepEqual(await Promise.all([jobs.add('a'), jobs.add('b')]), ['a@local', 'b@local']);
}
