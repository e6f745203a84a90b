// One method is bound twice with different leading arguments, so binding it once in place is not enough.
export async function keeps({ assert, load }) {
  const { show } = await startApp(load);
  const heard = [];
  const log = (text) => heard.push(text);
  await show(['cpu', 'ram'], log);
  await show(['ram'], log);
  assert.deepEqual(heard.splice(0), ['cpu closed']);
  for (const type of ['resize', 'orientationchange']) window.dispatchEvent(new Event(type));
  assert.deepEqual(heard.filter((text) => text.startsWith('ram')), ['ram resize resize', 'ram turn orientationchange']);
}
export async function repairs({ assert, load }) {
  const { show } = await startApp(load);
  await show(['cpu', 'ram'], () => {});
  await show(['ram'], () => {});
  assert.deepEqual([listenersOn(window, 'resize'), listenersOn(window, 'orientationchange')], [1, 1]);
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
