export const sockets: string[] = [];

class Endpoint {
  constructor(protected readonly host: string) {}

  protected async connect(): Promise<{ host: string; protocol: number }> {
    sockets.push(this.host);
    await new Promise((done) => setTimeout(done, 2));
    return { host: this.host, protocol: 7 };
  }
}

export class Replica extends Endpoint {
  private socket?: { host: string };
  private protocol = 0;

  protected override async connect(): Promise<never> {
    throw new Error('use query()');
  }

  async query<T extends string>(sql: T): Promise<[T, string, number]> {
    if (!this.socket) {
      // The base class does the dialling.
      const { protocol, ...socket } = await super.connect();
      this.protocol = protocol;
      this.socket = socket;
    }
    return [sql, this.socket.host, this.protocol];
  }
}
