export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getPage, readAhead, server } = await load('pages.js');
  const third = await getPage({ page: 3 });
  server.down.add(1);
  assert.deepEqual((await readAhead(2)).map((read) => read.status), ['rejected', 'fulfilled']);
  assert.equal(await getPage({ page: 3 }), third, 'a good page is not evicted by the failure of another');
}
export async function repairs({ assert, load }) {
  const { getPage, readAhead, server } = await load('pages.js');
  server.down.add(1);
  await readAhead(2);
  server.down.clear();
  assert.deepEqual(await getPage({ page: 1 }), { number: 1 });
}
