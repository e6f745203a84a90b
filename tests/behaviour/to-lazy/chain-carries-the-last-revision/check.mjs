// `.catch(() => {})` in the chain sends the next save with no base revision, which overwrites other people's edits.
export const maySkip = true;
function serve() {
  const bases = [];
  let revision = 0;
  globalThis.fetch = async (_url, { body }) => {
    const { text, baseRevision } = JSON.parse(body);
    bases.push(baseRevision);
    if (text === 'too long') return { ok: false };
    const made = ++revision;
    return { ok: true, json: async () => ({ revision: made }) };
  };
  return bases;
}
export async function keeps({ assert, load }) {
  const bases = serve();
  const { saveDraft } = await load('autosave.js');
  assert.deepEqual(await Promise.all([saveDraft('a'), saveDraft('ab')]), [1, 2]);
  await assert.rejects(saveDraft('too long'), /not saved/);
  await saveDraft('abc').catch(() => {});
  assert.deepEqual(bases.slice(0, 3), [0, 1, 2]);
  assert.ok(bases.slice(3).every((base) => base === 2), 'no save goes out without the last revision');
}
export async function repairs({ assert, load }) {
  serve();
  const { saveDraft } = await load('autosave.js');
  await saveDraft('a');
  await assert.rejects(saveDraft('too long'));
  assert.equal(await saveDraft('ab'), 2);
}
