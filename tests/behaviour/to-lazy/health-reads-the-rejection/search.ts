export const cluster = { up: true };
let opening: Promise<{ index: string }> | undefined;

async function connect(): Promise<{ index: string }> {
  await new Promise((done) => setTimeout(done, 2));
  if (!cluster.up) throw new Error('ECONNREFUSED');
  return { index: 'products' };
}

export function getSearch(): Promise<{ index: string }> {
  opening ??= connect();
  return opening;
}

export async function health(): Promise<string> {
  if (!opening) return 'ok (idle)';
  return opening.then(() => 'ok', (error: Error) => `down: ${error.message}`);
}
