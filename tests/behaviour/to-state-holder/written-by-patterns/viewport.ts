export let viewWidth = 0, viewHeight = 0;
export let viewTitle: string | undefined;

export function resize(size: { viewWidth: number; viewHeight?: number }): void {
  ({ viewWidth, viewHeight = viewWidth } = size);
}

export function rotate(): void {
  [viewWidth, viewHeight] = [viewHeight, viewWidth];
}

export function fitFirst(widths: number[], limit: number): number {
  for (viewWidth of widths) if (viewWidth <= limit) break;
  return viewWidth++;
}

export const nameOnce = (title: string): string => (viewTitle ??= title);
