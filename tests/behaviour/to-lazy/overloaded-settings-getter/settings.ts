interface Settings { port: number; host: string }
export const log: string[] = [];
let settings: Settings | undefined;

export function setting(): Promise<Settings>;
export function setting<K extends keyof Settings>(key: K): Promise<Settings[K]>;
export async function setting(key?: keyof Settings): Promise<unknown> {
  if (settings === undefined) { log.push('read'); await new Promise((done) => setTimeout(done, 2)); settings = { port: 80, host: 'a' }; }
  return key ? settings[key] : settings;
}
