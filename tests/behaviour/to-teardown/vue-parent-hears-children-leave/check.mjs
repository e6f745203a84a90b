// The children speak as they leave, which is after the parent's beforeUnmount. Only `onUnmounted` is late enough.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { show } = await startApp(load);
  const { savedSteps } = await load('wizard.js');
  await show(true);
  await show(false);
  assert.deepEqual(savedSteps, ['address', 'card']);
}
export async function repairs({ assert, load }) {
  const { show } = await startApp(load);
  await show(true);
  await show(false);
  assert.equal(listenersOn(document, 'step-left'), 0);
}

async function startApp(load) {
  const container = await openPage();
  console.warn = fail; // Vue only warns of a misplaced hook
  const render = (await load('app.js')).start(container);
  return { container, show: (...state) => act(() => render(...state)), shown: () => container.textContent.trim() };
}
async function act(change) {
  change();
  await new Promise(setImmediate);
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
