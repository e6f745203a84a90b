// Positions tie two lists together. If one prunes itself, live elements get another step's caption.
export const maySkip = true;
export async function keeps({ assert, load, collect }) {
  const { addStep, captionOf, script } = await load('tour.js');
  (() => addStep({ id: 'splash' }, 'Welcome'))();
  const [search, help] = [{ id: 'search' }, { id: 'help' }];
  assert.equal(addStep(search, 'Find things'), 1);
  await collect();
  assert.equal(addStep(help, 'Ask us'), 2);
  assert.deepEqual([captionOf(search), captionOf(help)], ['Find things', 'Ask us']);
  assert.deepEqual(script().slice(-2), ['search: Find things', 'help: Ask us']);
}
