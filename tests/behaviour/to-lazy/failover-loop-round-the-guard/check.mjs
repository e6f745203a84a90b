// A loop variable is an input. A caller on its last node must not join a newcomer's attempt on the dead one.
export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  const { readBalance } = await load('ledger.js');
  const answers = await Promise.all([readBalance('rent'), sleep(55).then(() => readBalance('wages'))]);
  assert.deepEqual(answers, ['rent from replica', 'wages from replica']);
}
export async function repairs({ assert, load }) {
  const { readBalance } = await load('ledger.js');
  const { connections } = await load('cluster.js');
  await Promise.all([readBalance('rent'), readBalance('wages')]);
  assert.equal(connections.length, 1);
}
