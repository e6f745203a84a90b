// A second attempt would find the file that the first one made, and take it for the download.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { disk, getLogo } = await load('icons.js');
  globalThis.iconFolder = {
    async getFileHandle(name, { create = false } = {}) {
      if (create) disk.set(name, '');
      return disk.has(name);
    },
  };
  globalThis.fetch = () => Promise.reject(new Error('offline'));
  await assert.rejects(getLogo(), /offline/);
  await assert.rejects(getLogo(), /offline/);
}
