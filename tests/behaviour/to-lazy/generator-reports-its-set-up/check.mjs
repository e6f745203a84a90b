// The guard is in a generator, whose reader may stop in the middle of the set-up.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('assistant.js');
  assert.equal((await m.ask('dropped').next()).value, 'model loaded');
  const all = async (question) => {
    const parts = [];
    for await (const part of m.ask(question)) parts.push(part);
    return parts;
  };
  assert.deepEqual((await Promise.all([all('a'), all('b')])).map((parts) => parts.at(-1)), ['A', 'B']);
  assert.deepEqual(await all('c'), ['C']);
}
