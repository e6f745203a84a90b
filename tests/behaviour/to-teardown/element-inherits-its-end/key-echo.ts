import { TrackedElement } from './base.js';

export class KeyEcho extends TrackedElement {
  override connectedCallback(): void {
    super.connectedCallback();
    document.addEventListener('keydown', (event) => {
      this.textContent += event.key;
    });
  }
}

customElements.define('key-echo', KeyEcho);
