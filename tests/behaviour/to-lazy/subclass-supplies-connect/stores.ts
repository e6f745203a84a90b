export const log: string[] = [];
abstract class Store<C> {
  protected client?: C;
  protected abstract connect(): Promise<C>;
  async ready(): Promise<C> {
    if (!this.client) this.client = await this.connect();
    return this.client;
  }
}
export class Blobs extends Store<{ bucket: string }> {
  protected override async connect() { log.push('connect'); await new Promise((done) => setTimeout(done, 2)); return { bucket: 'b' }; }
  get bucket(): string | undefined { return this.client?.bucket; }
  drop(): void { this.client = undefined; }
}
