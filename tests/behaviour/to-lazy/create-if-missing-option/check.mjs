// An option that is not in the key decides whether the attempt succeeds. An editor must not share a viewer's failure.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { viewBoard, editBoard } = await load('boards.js');
  await assert.rejects(viewBoard('retro'), /no board retro/);
  const [, edited] = await Promise.allSettled([viewBoard('retro'), editBoard('retro')]);
  assert.deepEqual(edited, { status: 'fulfilled', value: { id: 'retro' } });
  assert.equal(await viewBoard('retro'), edited.value);
}
export async function repairs({ assert, load }) {
  const { viewBoard } = await load('boards.js');
  const { opened } = await load('files.js');
  await Promise.all([viewBoard('roadmap'), viewBoard('roadmap')]);
  assert.deepEqual(opened, ['roadmap']);
}
