export const api = { down: false, saves: 0 };

async function post(draft) {
  api.saves++;
  await new Promise((done) => setTimeout(done, 2));
  if (api.down) throw new Error('offline');
  return { id: draft.id.replace('local-', 'doc-') };
}

const saving = new Set();

export async function saveDraft(draft) {
  if (saving.has(draft.id)) return;
  saving.add(draft.id);
  const saved = await post(draft);
  saving.delete(draft.id);
  draft.id = saved.id;
}

export function autosave(draft) {
  return setInterval(() => saveDraft(draft).catch(() => {}), 30_000);
}
