export const reads = [];
const tiles = new Map();

async function readTile(id) {
  reads.push(id);
  await wait(3);
  return Array.from({ length: 10 }, (_, offset) => (id * 10 + offset) * 2);
}

export async function heightAt(x) {
  const id = Math.floor(x / 10);
  x %= 10;
  if (tiles.has(id)) return tiles.get(id)[x];
  const tile = await readTile(id);
  tiles.set(id, tile);
  return tile[x];
}
export const profile = (points) => Promise.all(points.map((x) => heightAt(x)));

function wait(ms) {
  return new Promise((done) => setTimeout(done, ms));
}
