export interface Transport { send(to: string): string }

const connect = () => new Promise<Transport>((done) => setTimeout(() => done({ send: (to) => `smtp:${to}` }), 3));

export class Mailer {
  transport?: Transport;

  async send(to: string): Promise<string> {
    await this.open();
    return this.transport!.send(to);
  }

  async open(): Promise<void> {
    if (this.transport) return;
    this.transport = await connect();
  }
}
