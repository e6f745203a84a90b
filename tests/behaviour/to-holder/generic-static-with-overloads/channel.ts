export const log: string[] = [];
export class Channel {
  private static instance: Channel | null = null;
  private constructor(readonly address: string) {}

  static open(port: number): Promise<Channel>;
  static open(host: string, port: number): Promise<Channel>;
  static async open(first: string | number, port?: number): Promise<Channel> {
    if (Channel.instance) return Channel.instance;
    const address = typeof first === 'number' ? `local:${first.toFixed()}` : `${first.trim()}:${port}`;
    log.push(address);
    await new Promise((done) => setTimeout(done, 2));
    return (Channel.instance = new Channel(address));
  }
}
