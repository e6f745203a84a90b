async function openTwoAndCloseOne(load) {
  const [app, feed] = [await startApp(load), await load('feed.js')];
  await app.show(['left', 'right']);
  await app.show(['left']);
  await act(() => feed.waiting.forEach((resolve) => resolve()));
  return { ...app, ...feed };
}
export async function keeps({ assert, load }) {
  const { shown, listeners, visits } = await openTwoAndCloseOne(load);
  await act(() => listeners.forEach((listener) => listener(2)));
  assert.deepEqual([shown(), visits.length], ['2', 2]);
}
export async function repairs({ assert, load }) {
  const { show, listeners } = await openTwoAndCloseOne(load);
  assert.equal(listeners.size, 1);
  await show([]);
  assert.equal(listeners.size, 0);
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
