export const stats = { builds: 0 };
let index = null;
let dirty = false;

export const notes = new Proxy({}, {
  set(target, title, text) {
    dirty = true;
    return Reflect.set(target, title, text);
  },
});

async function buildIndex(titles) {
  stats.builds++;
  await wait(6);
  return { titles };
}

export async function getIndex() {
  if (index && !dirty) return index;
  dirty = false;
  index = await buildIndex(Object.keys(notes));
  return index;
}
export const sidebar = () => Promise.all([getIndex(), getIndex()]);

function wait(ms) {
  return new Promise((done) => setTimeout(done, ms));
}
