export const tried: string[] = [];
let catalogue: { mirror: string } | undefined;

async function connect(mirror: string): Promise<{ mirror: string }> {
  tried.push(mirror);
  await new Promise((done) => setTimeout(done, 2));
  if (mirror.startsWith('dead')) throw new Error(`${mirror} is down`);
  return { mirror };
}

export async function getCatalogue(mirror: string): Promise<{ mirror: string }> {
  if (!catalogue) {
    catalogue = await connect(mirror);
  }
  return catalogue;
}
