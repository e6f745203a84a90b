export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  let row = null;
  globalThis.fetch = async (_path, { method }) => {
    if (method === 'POST') row = { name: 'Acme' };
    const answer = row;
    await sleep(method === 'GET' ? 25 : 1);
    return { json: async () => answer };
  };
  const { getWorkspace, onboard } = await load('workspace.js');
  const early = getWorkspace();
  assert.equal(await onboard(), 'Acme');
  await early;
}
export async function repairs({ assert, load, sleep }) {
  let calls = 0;
  globalThis.fetch = async () => { calls++; await sleep(2); return { json: async () => ({ name: 'Acme' }) }; };
  await (await load('workspace.js')).header();
  assert.equal(calls, 1);
}
