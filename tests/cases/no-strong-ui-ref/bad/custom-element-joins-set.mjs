const clocks = new Set();
export const tick = () => clocks.forEach((clock) => clock.update());
customElements.define('relative-time', class extends HTMLElement {
  connectedCallback() { clocks.add(this); }
  update() { this.textContent = new Date().toLocaleTimeString(); }
});
