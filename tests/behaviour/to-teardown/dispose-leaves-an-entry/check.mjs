// The key is only a constructor parameter, and a newer pane may have taken it.
export async function keeps({ assert, load }) {
  const container = await openPage();
  const [{ openPane }, { flash }] = [await load('app.js'), await load('pane.js')];
  openPane('log', container);
  openPane('log', container);
  container.firstChild.dispatchEvent(new Event('dblclick'));
  assert.equal(flash('log'), true);
  assert.equal(container.innerHTML, '<section class="flash"></section>');
}
export async function repairs({ assert, load }) {
  const container = await openPage();
  const [{ openPane }, { flash }] = [await load('app.js'), await load('pane.js')];
  openPane('log', container);
  container.firstChild.dispatchEvent(new Event('dblclick'));
  assert.equal(flash('log'), false, 'the map still holds the closed pane');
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
