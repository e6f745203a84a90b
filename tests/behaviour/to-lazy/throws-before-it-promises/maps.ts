export interface MapsApi { version: number }

export const steps: string[] = [];
let loading: Promise<MapsApi> | null = null;

async function loadScript(): Promise<MapsApi> {
  steps.push('load');
  await new Promise((done) => setTimeout(done, 2));
  return { version: 3 };
}

export function loadMaps(origin: string): Promise<MapsApi> {
  if (!origin.startsWith('https:')) throw new TypeError('maps need a secure page');
  if (loading === null) {
    loading = loadScript();
  }
  return loading;
}
