import { stash } from './undo.js';

function empty(column: HTMLElement): void {
  column.replaceChildren();
}

export function archiveTop(column: HTMLElement): void {
  stash(column.firstElementChild as HTMLElement);
  empty(column);
}
