// The reset is not reached while the first read is in flight, so dropping the attempt beside it is too late.
export const maySkip = true;
function serve(sleep) {
  const server = { items: [], reads: 0 };
  globalThis.fetch = async (_url, request) => {
    if (request) return server.items.push(request.body);
    server.reads++;
    const items = [...server.items];
    await sleep(10);
    return { json: async () => ({ items }) };
  };
  return server;
}
export async function keeps({ assert, load, sleep }) {
  serve(sleep);
  const { getBasket, addToBasket } = await load('basket.js');
  const header = getBasket();
  await addToBasket('tea');
  assert.deepEqual((await getBasket()).items, ['tea'], 'a read after a write sees it');
  await header;
  assert.deepEqual((await getBasket()).items, ['tea']);
  await addToBasket('milk');
  assert.deepEqual((await getBasket()).items, ['tea', 'milk']);
}
export async function repairs({ assert, load, sleep }) {
  const server = serve(sleep);
  const { getBasket } = await load('basket.js');
  await Promise.all([getBasket(), getBasket()]);
  assert.equal(server.reads, 1);
}
