const anchors = new Map<string, HTMLElement>();

export function registerAnchor(name: string, element: HTMLElement): void {
  anchors.set(name, element);
}

export function jumpTo(name: string): boolean {
  if (!anchors.has(name)) return false;
  anchors.get(name)!.scrollIntoView();
  return true;
}
