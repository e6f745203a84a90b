import { clipboard } from './clipboard/index.js';

function stash(row: Element): void {
  clipboard.hold(row);
}

export function cut(row: Element): void {
  stash(row);
  row.parentNode?.removeChild(row);
}

export const paste = (list: Element): boolean => clipboard.pasteInto(list);
