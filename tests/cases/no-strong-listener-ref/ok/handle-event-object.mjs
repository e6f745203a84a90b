export class StickyBar extends HTMLElement {
  connectedCallback() {
    window.addEventListener('scroll', this, { passive: true });
    this.addEventListener('click', () => this.remove());
  }
  disconnectedCallback() { window.removeEventListener('scroll', this); }
  handleEvent() { this.toggleAttribute('stuck', scrollY > 0); }
}
