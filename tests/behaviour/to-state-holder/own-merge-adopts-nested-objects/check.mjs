export const maySkip = true;
export async function keeps({ assert, load }) {
  const { billing, search } = await load('clients.js');
  assert.equal(search().timeout, 50);
  const options = billing();
  assert.deepEqual(options.retry, { attempts: 9, on: [502, 503] });
  assert.equal(options.since.getTime(), 0);
  assert.ok(options.match.test('a/JSON'));
}
export async function repairs({ assert, load }) {
  const { billing, search } = await load('clients.js');
  billing();
  assert.equal(search().retry.attempts, 3);
}
