export async function keeps({ assert, load }) {
  const { default: render, reads } = await load('templates.js');
  assert.deepEqual(await Promise.all([render('b', '1'), render('b', '2'), render('i', '3')]), ['<b>1</b>', '<b>2</b>', '<i>3</i>']);
  await render('i', '4');
  assert.deepEqual(reads, ['b', 'i']);
}
export async function repairs({ assert, load, failNextTimer }) {
  const { default: render, reads } = await load('templates.js');
  await render('i', '0');
  failNextTimer();
  await assert.rejects(render('b', '1'), /outage/);
  assert.deepEqual([await render('b', '1'), await render('i', '2')], ['<b>1</b>', '<i>2</i>']);
  assert.deepEqual(reads, ['i', 'b', 'b']);
}
