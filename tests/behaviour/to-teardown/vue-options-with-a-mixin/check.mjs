// The event's name comes from a prop that has changed by the time of the unmount, so it has to be remembered.
export const needsProject = true;
export async function keeps({ assert, load }) {
  const { show, shown } = await startApp(load);
  const [{ bus }, { visits }] = [await load('bus.js'), await load('inbox.js')];
  let others = 0;
  bus.on('read-all', () => others++);
  await show('work');
  await act(() => bus.emit('mail:work', 2));
  assert.equal(shown(), 'work:2');
  await act(() => bus.emit('read-all'));
  assert.equal(shown(), 'work:0');
  await show(null);
  bus.emit('read-all');
  assert.deepEqual([visits, others], [['left work'], 2]);
}
export async function repairs({ assert, load }) {
  const { show } = await startApp(load);
  const { bus } = await load('bus.js');
  await show('work');
  await show('home');
  await show(null);
  assert.deepEqual(bus.eventNames(), []);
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
