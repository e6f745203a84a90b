import * as layout from './measure.js';

export function totalHeight(rows: readonly HTMLElement[]): number {
  let sum = 0;
  for (const row of rows) sum += layout.measure(row).height;
  return sum;
}
