import { viewHeight, viewTitle, viewWidth } from './viewport.js';

export function measure(scale = viewWidth): object {
  return { viewWidth, viewHeight, scale, title: viewTitle ? viewTitle.toUpperCase() : typeof viewTitle };
}
