type Backend = { kind: 'disk'; path: string } | { kind: 'memory'; size: number };
export const log: string[] = [];
let backend: Backend | undefined;

async function detect(): Promise<Backend> { log.push('detect'); await new Promise((done) => setTimeout(done, 2)); return { kind: 'disk', path: '/data' }; }

export async function describe(): Promise<string> {
  backend ??= await detect();
  switch (backend.kind) {
    case 'disk': return backend.path;
    case 'memory': return backend.size.toFixed();
  }
}
export const pathIfKnown = (): string | undefined => (backend?.kind === 'disk' ? backend.path : undefined);
