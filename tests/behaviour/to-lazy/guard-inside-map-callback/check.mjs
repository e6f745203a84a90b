export async function keeps({ assert, load }) {
  const m = await load('thumbs.js');
  assert.deepEqual(await m.convertAll(['']), [null]);
  assert.equal(m.log.length, 0);
  assert.deepEqual(await m.convertAll(['a', 'b']), ['0:a.webp', '1:b.webp']);
}
export async function repairs({ assert, load }) {
  const m = await load('thumbs.js');
  await m.convertAll(['a', 'b', 'c']);
  assert.equal(m.log.length, 1);
}
export async function retries({ assert, load, failNextTimer }) {
  const m = await load('thumbs.js');
  failNextTimer();
  await assert.rejects(async () => m.convertAll(['a']), /outage/);
  assert.ok(await m.convertAll(['a']));
}
