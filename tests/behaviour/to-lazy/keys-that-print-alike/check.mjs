// Keys are objects and mixed primitives; attempts kept by a printed key mix them up.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { channelFor } = await load('channels.js');
  const topics = [1, '1', {}, {}, 'constructor', '__proto__', undefined, null, NaN, Symbol('a')];
  const got = await Promise.all(topics.map((topic) => channelFor(topic)));
  topics.forEach((topic, i) => assert.equal(got[i].topic, topic));
}
export async function repairs({ assert, load }) {
  const { channelFor } = await load('channels.js');
  const [a, b] = await Promise.all([channelFor('x'), channelFor('x')]);
  assert.equal(a, b);
}
