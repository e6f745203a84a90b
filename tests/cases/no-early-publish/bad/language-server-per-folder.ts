import { LanguageClient } from 'vscode-languageclient/node';
import { optionsFor } from './options';
const clients = new Map<string, LanguageClient>();
export async function clientFor(folder: string) {
  let client = clients.get(folder);
  if (!client) {
    client = new LanguageClient(folder, optionsFor(folder), {});
    clients.set(folder, client);
    await client.start();
  }
  return client;
}
