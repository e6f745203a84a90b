export async function keeps({ assert, load, collect }) {
  const { default: memory } = await load('scroll-memory.js');
  const [side, main, fresh] = [[1, 2], [3, 400], [9, 9]].map(([scrollLeft, scrollTop]) => ({ scrollLeft, scrollTop }));
  memory.save(side).save(main);
  side.scrollTop = main.scrollTop = 0;
  await collect();
  assert.deepEqual([side, main, fresh].map((pane) => memory.restore(pane)), [1, 2, 3]);
  assert.deepEqual([side.scrollTop, main.scrollTop, fresh.scrollTop], [2, 400, 0]);
}
export async function repairs({ assert, load, isCollected }) {
  const { default: memory } = await load('scroll-memory.js');
  assert.ok(await isCollected(() => { const pane = { scrollLeft: 0, scrollTop: 5 }; memory.save(pane); return pane; }));
}
