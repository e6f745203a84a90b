import { makeClient, type Client } from './lsp';
const clients = new Map<string, Promise<Client>>();
export function clientFor(folder: string) {
  if (!clients.has(folder)) {
    const client = makeClient(folder);
    clients.set(folder, client.start().then(() => client, (e: Error) => { clients.delete(folder); throw e; }));
  }
  return clients.get(folder)!;
}
