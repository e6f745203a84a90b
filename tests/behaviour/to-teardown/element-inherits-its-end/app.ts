import './key-echo.js';

export function showEcho(container: HTMLElement, id: string | null): void {
  container.innerHTML = id ? `<key-echo id="${id}"></key-echo>` : '';
}
