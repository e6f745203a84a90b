// A handler that reads `cursor.number` when the failure comes evicts the last part, not the failed one.
export const maySkip = true;
function serve(sleep) {
  const stored = [];
  let refusals = 1;
  globalThis.fetch = async (url, { body }) => {
    await sleep(2);
    if (url.endsWith('/1') && refusals-- > 0) return { ok: false };
    stored.push(body);
    return { ok: true };
  };
  return stored;
}
export async function keeps({ assert, load, sleep }) {
  const stored = serve(sleep);
  const { uploadChunks } = await load('upload.js');
  assert.deepEqual(await uploadChunks(['a', 'b', 'c']), ['rejected', 'fulfilled', 'fulfilled']);
  await uploadChunks(['a', 'b', 'c']);
  assert.deepEqual(stored.filter((bytes) => bytes !== 'a'), ['b', 'c'], 'a part that arrived is not sent again');
}
export async function repairs({ assert, load, sleep }) {
  serve(sleep);
  const { uploadChunks } = await load('upload.js');
  await uploadChunks(['a', 'b', 'c']);
  assert.deepEqual(await uploadChunks(['a', 'b', 'c']), ['fulfilled', 'fulfilled', 'fulfilled']);
}
