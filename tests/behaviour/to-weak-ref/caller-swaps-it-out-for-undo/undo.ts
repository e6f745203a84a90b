let stashed: HTMLElement | null = null;

export function stash(card: HTMLElement): void {
  stashed = card;
}

export function putBack(column: HTMLElement): boolean {
  if (!stashed) return false;
  column.append(stashed);
  return true;
}
