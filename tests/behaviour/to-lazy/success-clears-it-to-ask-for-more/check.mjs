export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  const asked = [];
  globalThis.fetch = async (url) => {
    const after = Number(url.split('=')[1]);
    asked.push(after);
    await sleep(8);
    return { json: () => ({ items: [`m${after}`], more: after === 0 }) };
  };
  const { sync, messages } = await load('inbox.js');
  assert.equal(await sync(), 1);
  assert.deepEqual(asked, [0, 1], 'the next page is asked for at once');
  await sync();
  await sleep(20);
  assert.deepEqual(messages, ['m0', 'm1']);
}
export async function repairs({ assert, load }) {
  const { sync } = await load('inbox.js');
  globalThis.fetch = async () => { throw new Error('offline'); };
  await assert.rejects(sync(), /offline/);
  globalThis.fetch = async () => ({ json: () => ({ items: ['m'], more: false }) });
  assert.equal(await sync(), 1);
}
