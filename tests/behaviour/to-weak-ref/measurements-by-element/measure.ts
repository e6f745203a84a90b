interface Box {
  element: HTMLElement;
  height: number;
  reads: number;
}

const boxes: Map<HTMLElement, Box> = new Map();
const presets = new Map<string, number>([['compact', 24]]);

export function measure(element: HTMLElement): Box {
  if (!boxes.has(element)) {
    // Reading offsetHeight forces layout, so do it once.
    boxes.set(element, { element, height: element.offsetHeight, reads: 0 });
  }
  const box = boxes.get(element)!;
  box.reads++;
  return box;
}

export const wasMeasured = (element: HTMLElement | null): boolean => element !== null && boxes.has(element);
export const presetNames = (): string[] => [...presets.keys()];
