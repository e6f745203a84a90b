export const log: string[] = [];
class Base { protected async handshake(): Promise<{ id: number }> { log.push('shake'); await new Promise((done) => setTimeout(done, 2)); return { id: 7 }; } }

export class Gateway extends Base {
  private session!: { id: number };
  private started = false;

  async send(text: string): Promise<string> {
    if (!this.started) {
      const { id } = await super.handshake();
      this.session = { id } satisfies { id: number };
      this.started = true;
    }
    return `${this.session.id}:${text}`;
  }
}
