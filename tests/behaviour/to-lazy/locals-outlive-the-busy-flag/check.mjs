// A `try` up to the release hides its constants from the rest. One up to the end turns the next file away, or lowers its flag.
export const maySkip = true;
const outcome = { json: async () => ({ added: ['ann', 'bob'], skipped: ['cy'] }) };
export async function keeps({ assert, load, sleep }) {
  const waiting = new Map();
  globalThis.fetch = (_url, { body }) => new Promise((done) => waiting.set(body, done));
  const { importContacts } = await load('contacts.js');
  const summaries = [];
  let next;
  const first = importContacts('work.csv', (summary) => {
    summaries.push(summary);
    next = importContacts('home.csv', (later) => summaries.push(later));
  });
  waiting.get('work.csv')(outcome);
  await first;
  void importContacts('club.csv');
  await sleep(1);
  assert.deepEqual([...waiting.keys()], ['work.csv', 'home.csv']);
  waiting.get('home.csv')(outcome);
  await next;
  assert.deepEqual(summaries, ['work.csv: 2 of 3', 'home.csv: 2 of 3']);
}
export async function repairs({ assert, load }) {
  globalThis.fetch = () => Promise.reject(new Error('outage'));
  const { importContacts } = await load('contacts.js');
  await assert.rejects(importContacts('work.csv'), /outage/);
  globalThis.fetch = async () => outcome;
  let said;
  await importContacts('work.csv', (summary) => (said = summary));
  assert.equal(said, 'work.csv: 2 of 3');
}
