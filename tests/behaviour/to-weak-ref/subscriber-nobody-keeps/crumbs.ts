import { Router } from './router.js';

export class CrumbsView {
  constructor(private readonly element: { textContent: string | null }) {}

  mount(): void {
    Router.getInstance().addListener((path) => this.render(path));
  }

  private render(path: string): void {
    this.element.textContent = path.split('/').join(' > ');
  }
}
