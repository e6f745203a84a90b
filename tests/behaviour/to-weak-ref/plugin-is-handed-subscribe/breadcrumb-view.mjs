import { onNavigate } from './router.mjs';

export class BreadcrumbView {
  crumbs = [];

  mount() {
    onNavigate((path) => {
      this.crumbs = path.split('/').filter(Boolean);
    });
  }
}
