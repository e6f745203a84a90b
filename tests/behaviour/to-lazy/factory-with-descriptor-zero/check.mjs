// The slot belongs to each call of the factory, not to the module, and 0 is a value, not "empty".
export async function keeps({ assert, load }) {
  const { createJournal, descriptors } = await load('journal.js');
  const [audit, access] = [createJournal('audit'), createJournal('access')];
  assert.deepEqual(descriptors, []);
  assert.deepEqual(await Promise.all([audit.append('a'), access.append('b')]), ['0:a', '1:b']);
  const { append } = audit;
  assert.equal(await append('c'), '0:c');
  assert.deepEqual([descriptors, Object.keys(audit)], [['audit', 'access'], ['append']]);
}
export async function repairs({ assert, load }) {
  const audit = (await load('journal.js')).createJournal('audit');
  assert.deepEqual(await Promise.all([audit.append('a'), audit.append('b')]), ['0:a', '0:b']);
}
export async function retries({ assert, load, failNextTimer }) {
  const audit = (await load('journal.js')).createJournal('audit');
  failNextTimer();
  await assert.rejects(audit.append('a'), /outage/);
  assert.equal(await audit.append('b'), '1:b');
}
