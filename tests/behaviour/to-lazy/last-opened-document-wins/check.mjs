// The server answers in order. With an attempt for each key, going a, b, a ends on b.
export const maySkip = true;
function serve(sleep) {
  const asked = [];
  let line = Promise.resolve();
  globalThis.fetch = async (url) => {
    const id = url.split('/')[2];
    asked.push(id);
    await (line = line.then(() => sleep(2)));
    return { json: async () => ({ id }) };
  };
  return asked;
}
export async function keeps({ assert, load, sleep }) {
  serve(sleep);
  const { showDocument, windowTitle } = await load('viewer.js');
  const results = await Promise.all([showDocument('a'), showDocument('b'), showDocument('a')]);
  assert.equal(results[2].id, 'a');
  assert.equal(windowTitle(), 'a');
  await Promise.all([showDocument('c'), showDocument('d')]);
  assert.equal(windowTitle(), 'd');
}
export async function repairs({ assert, load, sleep }) {
  const asked = serve(sleep);
  const { showDocument } = await load('viewer.js');
  await Promise.all([showDocument('a'), showDocument('a')]);
  assert.deepEqual(asked, ['a']);
}
