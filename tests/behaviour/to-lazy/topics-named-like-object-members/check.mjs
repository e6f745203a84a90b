// Keys such as "constructor" are ordinary here, and a table of attempts must treat them so too.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { streamOf, leave, joined } = (await load('topics.cjs')).default;
  const names = ['__proto__', 'constructor', 'news', 'toString'];
  const pending = Promise.all(names.map((name) => streamOf(name)));
  assert.deepEqual(joined(), []);
  assert.deepEqual((await pending).map((stream) => stream.topic), names);
  assert.deepEqual(joined(), names);
  const before = await streamOf('constructor');
  leave('constructor');
  assert.notEqual(await streamOf('constructor'), before);
}
export async function repairs({ assert, load }) {
  const { streamOf } = (await load('topics.cjs')).default;
  const [first, second] = await Promise.all([streamOf('constructor'), streamOf('constructor')]);
  assert.equal(first, second);
}
