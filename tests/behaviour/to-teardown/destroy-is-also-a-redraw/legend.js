export class Legend {
  constructor(parent) {
    this.parent = parent;
    this.theme = 'light';
    document.addEventListener('themechange', (event) => {
      this.theme = event.detail;
      if (this.node) this.node.className = this.theme;
    });
  }

  draw(labels) {
    this.node = this.parent.appendChild(document.createElement('ul'));
    this.node.className = this.theme;
    this.node.textContent = labels.join();
  }

  destroy() {
    this.node?.remove();
    this.node = null;
  }
}
