export const needsProject = true;
const all = async (load) => Object.assign({}, ...(await Promise.all(['net/index.js', 'banner-view.js', 'outbox-screen.js'].map(load))));
export async function keeps({ assert, load, collect }) {
  const { setOnline, BannerView, OutboxScreen } = await all(load);
  const log = [];
  const views = [new BannerView(log, 'top'), new OutboxScreen(log)];
  views[1].mount();
  views.push(new BannerView(log, 'foot'));
  await collect();
  setOnline(false);
  setOnline(true);
  assert.deepEqual(log, ['TOP shown', 'FOOT shown', 'TOP hidden', 'sent 2', 'FOOT hidden']);
  assert.equal(views[1].pending, 0);
}
export async function repairs({ assert, load, isCollected }) {
  const { setOnline, BannerView, OutboxScreen } = await all(load);
  const log = [];
  assert.ok(await isCollected(() => new BannerView(log, 'top')));
  assert.ok(await isCollected(() => { const screen = new OutboxScreen(log); screen.mount(); return screen; }));
  setOnline(true);
  assert.deepEqual(log, []);
}
