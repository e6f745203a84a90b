const heights = new Map<HTMLElement, number>();
export function rowHeight(row: HTMLElement) {
  if (!heights.has(row)) heights.set(row, row.offsetHeight);
  return heights.get(row)!;
}
