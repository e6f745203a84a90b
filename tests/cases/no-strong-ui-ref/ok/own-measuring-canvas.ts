let canvas: HTMLCanvasElement | undefined;
export function textWidth(text: string, sample: HTMLElement) {
  canvas ??= document.createElement('canvas');
  const context = canvas.getContext('2d')!;
  context.font = getComputedStyle(sample).font;
  return context.measureText(text).width;
}
