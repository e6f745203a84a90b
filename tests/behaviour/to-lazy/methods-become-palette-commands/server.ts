export interface Server { address: string; watch(folder: string): Promise<void> }

export const servers: Server[] = [];

export async function launchServer(): Promise<Server> {
  await new Promise((done) => setTimeout(done, 3));
  const server = { address: '/preview', watch: async () => {} };
  servers.push(server);
  return server;
}
