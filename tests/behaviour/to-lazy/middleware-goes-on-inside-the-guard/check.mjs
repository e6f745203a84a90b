export const maySkip = true;
export async function keeps({ assert, load }) {
  const { handleBatch } = await load('app.js');
  const answers = await handleBatch([{ user: 'banned' }, { user: 'ana' }, { user: 'bo' }]);
  assert.deepEqual(answers.map((a) => a.value ?? a.reason?.message), ['forbidden', 'ana:number', 'bo:number']);
}
export async function repairs({ assert, load }) {
  const { handleBatch } = await load('app.js');
  await handleBatch([{ user: 'ana' }, { user: 'bo' }]);
  assert.equal((await load('database.js')).opened.length, 1);
}
