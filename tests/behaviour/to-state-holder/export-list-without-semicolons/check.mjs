export const needsProject = true;
export async function keeps({ assert, load }) {
  const [{ fromQuery, lastOf, next }, { url, offset, byPage }] = await Promise.all([load('paging.mjs'), load('url.mjs')]);
  assert.equal(url(), '/Orders?page=1&size=20');
  fromQuery({ page: 3, size: 500 });
  assert.deepEqual([offset(), next(), url(5)], [200, 4, '/Orders?page=4&size=5']);
  fromQuery({});
  assert.equal(url(), '/Orders?page=1&size=100');
  lastOf([7, 8]);
  assert.deepEqual([offset(), byPage('x')], [700, { x: 100 }]);
}
export async function repairs({ assert, load }) {
  const { page, pageSize, label, fromQuery } = await load('paging.mjs');
  fromQuery({ page: 2, size: 30 });
  assert.deepEqual([page.current, pageSize.current, label], [2, 30, 'Orders']);
}
