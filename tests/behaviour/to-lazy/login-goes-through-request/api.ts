export class Api {
  readonly sent: string[] = [];
  private handshakeDone = false;
  private session = 'anonymous';

  async request(path: string): Promise<string> {
    await this.handshake();
    await new Promise((done) => setTimeout(done, 1));
    this.sent.push(`${this.session} ${path}`);
    return path === '/login' ? 's1' : 'ok';
  }

  private async handshake(): Promise<void> {
    if (this.handshakeDone) return;
    this.handshakeDone = true;
    this.session = await this.post('login');
  }

  private post(resource: string) {
    return this.request('/' + resource);
  }
}
