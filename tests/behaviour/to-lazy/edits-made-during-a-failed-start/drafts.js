import { Draft } from './draft.js';

let draft = null;

export async function openDraft() {
  if (!draft) {
    draft = new Draft();
    await draft.connect();
  }
  return draft;
}

/** The editor is shown as soon as openDraft() is called, so typing does not wait for the network. */
export function type(text) {
  draft?.insert(text);
}

export function visibleText() {
  return draft?.text ?? '';
}

export async function shareLink() {
  return (await openDraft()).link();
}
