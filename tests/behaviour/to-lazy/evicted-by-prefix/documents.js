const disk = new Map([['docs/a', 'one'], ['img/b', 'logo']]);
const handles = new Map();
export const opens = [];

async function open(path) {
  opens.push(path);
  const text = disk.get(path);
  await new Promise((done) => setTimeout(done, 3));
  return { text };
}

export async function getDocument(path) {
  if (!handles.has(path)) {
    handles.set(path, await open(path));
  }
  return handles.get(path);
}

export function overwrite(folder, name, text) {
  disk.set(`${folder}/${name}`, text);
  for (const path of handles.keys()) {
    if (path.startsWith(folder)) handles.delete(path);
  }
}
