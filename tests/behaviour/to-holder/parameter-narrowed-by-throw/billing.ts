export const log: string[] = [];
let client: { key: string } | undefined;

export async function billing(key?: string): Promise<{ key: string }> {
  if (!client) {
    if (key === undefined) throw new TypeError('the first call needs a key');
    log.push(key);
    await new Promise((done) => setTimeout(done, 2));
    client = { key: key.trim() };
  }
  return client;
}
