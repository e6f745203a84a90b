export const connected = new Set<string>();

export class TrackedElement extends HTMLElement {
  connectedCallback(): void {
    connected.add(this.id);
  }

  disconnectedCallback(): void {
    connected.delete(this.id);
  }
}
