export const service = { online: false, streams: 0 };
let flags: Record<string, boolean> | undefined;

async function openStream(): Promise<Record<string, boolean> | null> {
  service.streams++;
  await new Promise((done) => setTimeout(done, 2));
  return service.online ? { checkout: false, search: true } : null;
}

export async function isOn(name: string, whenOffline: boolean): Promise<boolean> {
  if (!flags) {
    const received = await openStream();
    if (received === null) return whenOffline;
    flags = received;
  }
  return flags[name] ?? false;
}
