// The existing cleanup is the result of a call, which must still be made at mount and not at unmount.
export const needsProject = true;
export async function keeps({ assert, load }) {
  const { show, shown } = await startApp(load);
  const [{ rates }, { polling }] = [await load('rates.js'), await load('use-rate.js')];
  await show(['eur', 'yen']);
  assert.deepEqual([...polling], ['eur', 'yen']);
  await show(['yen']);
  await act(() => rates.publish('yen', 150));
  assert.deepEqual([shown(), [...polling]], ['yen=150', ['yen']]);
}
export async function repairs({ assert, load }) {
  const { show } = await startApp(load);
  const { rates } = await load('rates.js');
  await show(['eur', 'yen']);
  await show(['yen']);
  assert.equal(rates.publish('none', 0), 1);
  await show([]);
  assert.equal(rates.publish('none', 0), 0);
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
