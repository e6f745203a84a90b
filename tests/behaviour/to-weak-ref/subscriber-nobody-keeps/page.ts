import { CrumbsView } from './crumbs.js';

export function enhance(elements: Array<{ textContent: string | null }>): void {
  for (const element of elements) {
    const view = new CrumbsView(element);
    view.mount();
  }
}
