export interface Atlas { pixels: Uint8Array }
export const stats = { decodes: 0 };
let held: WeakRef<Atlas> | undefined;

async function decode(): Promise<Atlas> {
  stats.decodes++;
  await wait(3);
  return { pixels: new Uint8Array(4096) };
}

export async function getAtlas(): Promise<Atlas> {
  const known = held?.deref();
  if (known) return known;
  const atlas = await decode();
  held = new WeakRef(atlas);
  return atlas;
}
export const drawBoth = () => Promise.all([getAtlas(), getAtlas()]);

function wait(ms: number): Promise<void> {
  return new Promise((done) => setTimeout(done, ms));
}
