// A caller goes on using the object after destroy(), and only the constructor adds the listener.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const container = await openPage();
  const chart = (await load('app.js')).openChart(container, ['a']);
  chart.update(['b']);
  document.dispatchEvent(new window.CustomEvent('themechange', { detail: 'dark' }));
  assert.equal(container.innerHTML, '<ul class="dark">b</ul>');
}
export async function repairs({ assert, load }) {
  const container = await openPage();
  (await load('app.js')).openChart(container, ['a']).close();
  assert.equal(listenersOn(document, 'themechange'), 0);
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
