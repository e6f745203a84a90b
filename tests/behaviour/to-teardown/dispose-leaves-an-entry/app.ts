import { Pane } from './pane.js';

export function openPane(name: string, parent: HTMLElement): void {
  const pane = new Pane(name, parent);
  pane.element.addEventListener('dblclick', () => pane.dispose());
}
