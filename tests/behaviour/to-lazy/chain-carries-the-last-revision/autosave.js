let lastSave = Promise.resolve(0);

async function putDraft(text, baseRevision) {
  const response = await fetch('/draft', { method: 'PUT', body: JSON.stringify({ text, baseRevision }) });
  if (!response.ok) throw new Error('not saved');
  return (await response.json()).revision;
}

/** Saves go out in order, each on top of the revision that the one before it made. */
export function saveDraft(text) {
  lastSave = lastSave.then((revision) => putDraft(text, revision));
  return lastSave;
}
