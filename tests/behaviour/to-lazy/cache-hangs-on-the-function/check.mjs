export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  const { getMenu } = await load('menu.js');
  const { saveDish } = await load('admin.js');
  const visitor = getMenu();
  await sleep(1);
  assert.equal((await saveDish('pie')).dish, 'pie');
  await visitor;
  assert.equal((await saveDish('stew')).dish, 'stew');
}
export async function repairs({ assert, load }) {
  await (await load('admin.js')).home();
  assert.equal((await load('menu.js')).db.reads, 1);
}
