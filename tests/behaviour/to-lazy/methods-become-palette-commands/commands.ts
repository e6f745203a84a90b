import { launchServer, type Server } from './server.js';

/** Every method of this class is listed in the command palette. */
export class PreviewCommands {
  private server: Server | undefined;

  async startPreview(): Promise<string> {
    if (this.server) return this.server.address;
    const server = await launchServer();
    await server.watch('docs');
    this.server = server;
    return server.address;
  }

  previewStatus(): string {
    return this.server ? 'running' : 'stopped';
  }
}
