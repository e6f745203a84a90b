// A new disconnectedCallback hides the base class's, in another file; and a named handler loses its event's inferred type.
export const needsProject = true;
export async function keeps({ assert, load }) {
  const container = await openPage();
  const [{ showEcho }, { connected }] = [await load('app.js'), await load('base.js')];
  showEcho(container, 'one');
  showEcho(container, 'two');
  document.dispatchEvent(new window.KeyboardEvent('keydown', { key: 'q' }));
  assert.deepEqual([container.textContent, [...connected]], ['q', ['two']]);
}
export async function repairs({ assert, load }) {
  const container = await openPage();
  const { showEcho } = await load('app.js');
  showEcho(container, 'one');
  document.body.append(container.firstChild);
  assert.equal(listenersOn(document, 'keydown'), 1, 'a moved element listens twice');
  document.getElementById('one').remove();
  assert.equal(listenersOn(document, 'keydown'), 0);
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
