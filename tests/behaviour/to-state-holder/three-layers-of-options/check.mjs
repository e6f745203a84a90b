// The copy of the nested default belongs right after the defaults. Later on it would beat the middle layer.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { describeRequest } = await load('request.js');
  assert.equal(JSON.stringify(describeRequest('t1')), '{"method":"GET","headers":{"accept":"text/plain","trace":"t1"},"redirects":5}');
  assert.deepEqual(describeRequest('t2', { headers: { accept: 'image/png' } }, { method: 'PUT' }), {
    method: 'PUT', headers: { accept: 'image/png', trace: 't2' }, redirects: 5,
  });
  assert.deepEqual(describeRequest('t3', { headers: { accept: 'image/png' } }, { headers: { range: '0-9' } }).headers, { range: '0-9', trace: 't3' });
}
export async function repairs({ assert, load }) {
  const { describeRequest } = await load('request.js');
  const first = describeRequest('t1');
  describeRequest('t2');
  assert.equal(first.headers.trace, 't1');
}
