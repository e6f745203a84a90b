const makeDriver = () => ({
  opened: [],
  async open(name) {
    this.opened.push(name);
    await new Promise((done) => setTimeout(done, 3));
    return { files: [] };
  },
});
export async function keeps({ assert, load }) {
  const { createStorage } = await load('storage.mjs');
  const driver = makeDriver();
  const [a, b] = ['a', 'b'].map((name) => createStorage({ name, driver }));
  assert.deepEqual([a.files, driver.opened], [[], []]);
  await Promise.all([a.put('1'), b.put('2')]);
  assert.equal(await a.put('3'), 2);
  assert.deepEqual([a.files, b.files, driver.opened], [['1', '3'], ['2'], ['a', 'b']]);
}
export async function repairs({ assert, load }) {
  const store = (await load('storage.mjs')).createStorage({ name: 'a', driver: makeDriver() });
  await Promise.all([store.put('1'), store.put('2')]);
  assert.deepEqual(store.files.sort(), ['1', '2']);
}
export async function retries({ assert, load, failNextTimer }) {
  const store = (await load('storage.mjs')).createStorage({ name: 'a', driver: makeDriver() });
  failNextTimer();
  await assert.rejects(store.put('1'), /outage/);
  assert.equal(await store.put('1'), 1);
}
