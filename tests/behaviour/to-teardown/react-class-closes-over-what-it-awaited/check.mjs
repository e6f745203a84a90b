// Each start makes a listener of its own, so a flag that stays up would silence the second mount.
export const maySkip = true;
async function openTwoAndCloseOne(load) {
  const [{ show }, heard] = [await startApp(load), []];
  const { waiting } = await load('gauge.js');
  await show(['cpu', 'ram'], (name) => heard.push(name));
  await show(['ram'], (name) => heard.push(name));
  await act(() => waiting.forEach((resolve) => resolve('')));
  window.dispatchEvent(new Event('resize'));
  return { show, heard };
}
export async function keeps({ assert, load }) {
  assert.ok((await openTwoAndCloseOne(load)).heard.includes('ram'), 'the second mount does not listen');
}

async function startApp(load) {
  const container = await openPage();
  globalThis.IS_REACT_ACT_ENVIRONMENT = true;
  const render = (await load('app.js')).start(container);
  return { container, show: (...state) => act(() => render(...state)), shown: () => container.textContent.trim() };
}
async function act(change) {
  await (await import('react')).act(async () => void change());
}
async function openPage() {
  const { JSDOM, VirtualConsole } = await import('jsdom');
  // jsdom only logs what a listener or an element's callback throws.
  const virtualConsole = new VirtualConsole().on('jsdomError', fail);
  const { window } = new JSDOM('<!doctype html><main></main>', { virtualConsole });
  for (const name of ['window', 'document', 'navigator', 'customElements', 'Element', 'HTMLElement', 'SVGElement', 'Event', 'AbortController']) {
    Object.defineProperty(globalThis, name, { value: window[name], configurable: true });
  }
  return window.document.body.firstChild;
}
function fail(reason) {
  console.error(String(reason).replace(/\s+/g, ' '));
  process.exit(1);
}
/** Reads jsdom's own list, so any real removal counts, by removeEventListener or by a signal. */
function listenersOn(target, type) {
  const impl = Object.getOwnPropertySymbols(target).find((symbol) => symbol.description === 'impl');
  return target[impl]._eventListeners[type]?.length ?? 0;
}
