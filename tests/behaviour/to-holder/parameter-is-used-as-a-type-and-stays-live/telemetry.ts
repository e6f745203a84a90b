export const sockets: string[] = [];

interface Reporter {
  report(event: string): string | null;
}

async function openSocket(name: string): Promise<string> {
  sockets.push(name);
  await new Promise((done) => setTimeout(done, 2));
  return name;
}

let reporter: Reporter | undefined;

export async function getReporter(prefs: { channel: string; optedOut: boolean }, ...tags: string[]): Promise<Reporter> {
  reporter ??= await openSocket(prefs.channel).then<Reporter, never>((socket) => {
    const allowed = (now: typeof prefs) => !now.optedOut;
    return { report: (event: string) => (allowed(prefs) ? [socket, ...tags, event].join('/') : null) };
  });
  return reporter;
}
