// The board compares promises, so the getter has to return the very same one, while it runs and afterwards.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { MenuBoard } = await load('board.js');
  const { menuChanged } = await load('menu.js');
  const board = new MenuBoard();
  await Promise.all([board.tick(), board.tick()]);
  await board.tick();
  await board.tick();
  assert.deepEqual(board.printed, ['soup, pie']);
  menuChanged();
  await board.tick();
  await board.tick();
  assert.equal(board.printed.length, 2);
}
export async function repairs({ assert, load, failNextTimer }) {
  const { getMenu } = await load('menu.js');
  failNextTimer();
  await assert.rejects(getMenu(), /outage/);
  assert.deepEqual(await getMenu(), ['soup', 'pie']);
}
