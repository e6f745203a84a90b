export async function keeps({ assert, load, collect }) {
  const [{ measure, wasMeasured, presetNames }, { totalHeight }] = await Promise.all([load('measure.js'), load('list.js')]);
  const rows = [{ offsetHeight: 10 }, { offsetHeight: 32 }];
  assert.equal(totalHeight(rows), 42);
  rows[0].offsetHeight = 99;
  await collect();
  assert.equal(totalHeight(rows), 42);
  assert.deepEqual([measure(rows[0]).reads, wasMeasured(rows[1]), wasMeasured({}), presetNames()], [3, true, false, ['compact']]);
}
export async function repairs({ assert, load, isCollected }) {
  const { totalHeight } = await load('list.js');
  assert.ok(await isCollected(() => { const row = { offsetHeight: 1 }; totalHeight([row]); return row; }));
}
export const needsProject = true;
