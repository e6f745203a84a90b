// Both paths hand out a copy; sharing the body's promise hands out one.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('template.js');
  assert.deepEqual(await Promise.all([m.address('ann'), m.address('bob')]), [['archive', 'ann'], ['archive', 'bob']]);
  assert.deepEqual(await m.newDraft(), { to: ['archive'] });
}
export async function repairs({ assert, load }) {
  const m = await load('template.js');
  await Promise.all([m.newDraft(), m.newDraft()]);
  assert.equal(m.server.downloads, 1);
}
