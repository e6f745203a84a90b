const panes = new Map<string, HTMLElement>();

export function flash(name: string): boolean {
  const element = panes.get(name);
  element?.classList.add('flash');
  return element !== undefined;
}

export class Pane {
  readonly element = document.createElement('section');

  constructor(name: string, parent: HTMLElement) {
    parent.append(this.element);
    panes.set(name, this.element);
  }

  dispose(): void {
    this.element.remove();
  }
}
