export const network = { online: false };

async function fetchConfig(): Promise<Record<string, string>> {
  await new Promise((done) => setTimeout(done, 3));
  if (!network.online) throw new Error('offline');
  return { theme: 'dark' };
}

class RemoteConfig {
  private values: Record<string, string> | null = null;

  load = async (fallback: Record<string, string>): Promise<Record<string, string>> => {
    if (this.values) return this.values;
    try {
      this.values = await fetchConfig();
      return this.values;
    } catch {
      return fallback;
    }
  };
}

export const remoteConfig = new RemoteConfig();
