// Closing the older composer must leave the newer one in the slot; and by cleanup time React has emptied the ref.
export async function keeps({ assert, load }) {
  const { show } = await startApp(load);
  const { insertEmoji } = await load('composer.js');
  await show(['old']);
  await show(['old', 'new']);
  await show(['new']);
  assert.equal(insertEmoji(':)'), true);
  assert.equal(document.getElementById('new').value, ':)');
}
export async function repairs({ assert, load }) {
  const { show } = await startApp(load);
  const { insertEmoji } = await load('composer.js');
  await show(['only']);
  await show([]);
  assert.equal(insertEmoji(':('), false, 'the slot still holds the closed field');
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
