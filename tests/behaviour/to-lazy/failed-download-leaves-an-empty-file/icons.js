export const disk = new Map();
let logo;

async function download(name) {
  if (!(await iconFolder.getFileHandle(name))) {
    await iconFolder.getFileHandle(name, { create: true });
    disk.set(name, await (await fetch(name)).text());
  }
  return disk.get(name);
}

export function getLogo() {
  logo ??= download('logo.svg');
  return logo;
}
