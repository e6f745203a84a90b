export const maySkip = true;
export async function keeps({ assert, load }) {
  const { saveDraft, api } = await load('drafts.js');
  const first = { id: 'local-1' };
  await Promise.all([saveDraft(first), saveDraft(first)]);
  assert.equal(api.saves, 1);
  assert.equal(first.id, 'doc-1');
  await saveDraft({ id: 'local-1' });
  assert.equal(api.saves, 2, 'the next new draft takes the free local id and is saved');
}
export async function repairs({ assert, load }) {
  const { saveDraft, api } = await load('drafts.js');
  const draft = { id: 'local-1' };
  api.down = true;
  await assert.rejects(saveDraft(draft), /offline/);
  api.down = false;
  await saveDraft(draft);
  assert.equal(draft.id, 'doc-1');
}
