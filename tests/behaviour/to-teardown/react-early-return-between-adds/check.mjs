// The effect has three exits, and each has a different set of listeners to remove.
export async function keeps({ assert, load }) {
  const { show } = await startApp(load);
  const heard = [];
  const log = (text) => heard.push(text);
  const fire = () => {
    for (const type of ['keyup', 'keydown']) document.dispatchEvent(new window.KeyboardEvent(type, { key: 'k' }));
    window.dispatchEvent(new Event('blur'));
    return heard.splice(0);
  };
  await show({ phase: '', watchBlur: true, log });
  assert.deepEqual(fire(), []);
  await show({ phase: 'up', watchBlur: false, log });
  assert.deepEqual(fire(), ['up:k']);
  await show({ phase: 'down', watchBlur: true, log });
  assert.deepEqual(fire().slice(-2), ['down:k', 'blur']);
  await show(null);
}
export async function repairs({ assert, load }) {
  const { show } = await startApp(load);
  const counts = () => [listenersOn(document, 'keyup'), listenersOn(document, 'keydown'), listenersOn(window, 'blur')];
  const log = () => {};
  await show({ phase: 'up', watchBlur: false, log });
  await show({ phase: 'down', watchBlur: true, log });
  assert.deepEqual(counts(), [0, 1, 1]);
  await show(null);
  assert.deepEqual(counts(), [0, 0, 0]);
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
