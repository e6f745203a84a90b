export interface CacheClient { url: string; port: number }

export const clients: string[] = [];
let client: CacheClient | null = null;

async function connect(url: string, port: number): Promise<CacheClient> {
  clients.push(url);
  await new Promise((done) => setTimeout(done, 2));
  return { url, port };
}

export function getCache(url: string): Promise<CacheClient>;
export function getCache(url: string, port: number): Promise<CacheClient>;
export async function getCache(url: string, port = url.startsWith('tls') ? 6380 : 6379): Promise<CacheClient> {
  if (client === null) {
    client = await connect(url, port);
  }
  return client;
}

export function peekCache(): CacheClient | null {
  return client;
}

export function closeCache(): boolean {
  const wasOpen = client !== null;
  client = null;
  return wasOpen;
}
