interface Tunnel {
  url: string;
  region?: string;
  close(): string;
}

export const opened: string[] = [];

async function openTunnel(): Promise<Tunnel> {
  const name = `tunnel-${opened.length + 1}`;
  opened.push(name);
  await new Promise((done) => setTimeout(done, 2));
  return { url: name, close: () => `closed ${name}` };
}

let url: string | undefined;
let region = 'none';
let close: (() => string) | undefined;

export async function getTunnelUrl(): Promise<string> {
  if (!url) ({ url, close, region = 'eu' } = await openTunnel());
  return `${region}/${url}`;
}

export function stopTunnel(): string | undefined {
  const answer = close?.();
  url = close = undefined;
  return answer;
}

export const hookUrls = (hooks: string[]) => Promise.all(hooks.map(async (hook) => `${await getTunnelUrl()}/${hook}`));
