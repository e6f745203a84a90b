const positions = new Map<string, number>();
export function remember(pane: HTMLElement) { positions.set(pane.id, pane.scrollTop); }
export function restore(pane: HTMLElement) { pane.scrollTop = positions.get(pane.id) ?? 0; }
