export class DropZones {
  static #shared: DropZones | undefined;
  static get shared(): DropZones {
    return (DropZones.#shared ??= new DropZones());
  }

  private readonly zones: Set<HTMLElement> = new Set();

  register(zone: HTMLElement): boolean {
    if (this.zones.has(zone)) return false;
    this.zones.add(zone);
    return true;
  }

  highlight(kind: string): string {
    this.zones.forEach((zone) => {
      zone.className = zone.dataset.accepts === kind ? 'can-drop' : '';
    });
    return `${this.zones.size}: ${Array.from(this.zones, (zone) => zone.id).join()}`;
  }
}
