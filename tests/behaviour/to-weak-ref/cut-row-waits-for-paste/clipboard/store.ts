let clipped: Element | null = null;

export function hold(element: Element): void {
  clipped = element;
}

export function pasteInto(parent: Element): boolean {
  if (!clipped) return false;
  parent.append(clipped);
  return true;
}
