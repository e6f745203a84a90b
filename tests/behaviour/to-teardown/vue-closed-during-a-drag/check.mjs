// Only the `mouseup` listener ends the drag, so an end that removes it has to end the drag too.
export async function keeps({ assert, load }) {
  const { show, container } = await startApp(load);
  await show(['left']);
  container.querySelector('hr').dispatchEvent(new Event('mousedown'));
  await show([]);
  window.dispatchEvent(new Event('mouseup'));
  assert.equal(listenersOn(window, 'mousemove'), 0, 'the drag never ends');
}
export async function repairs({ assert, load }) {
  const { show, container } = await startApp(load);
  await show(['left']);
  container.querySelector('hr').dispatchEvent(new Event('mousedown'));
  await show([]);
  assert.deepEqual([listenersOn(window, 'mousemove'), listenersOn(window, 'mouseup')], [0, 0]);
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
