export class Vault {
  private secret?: string;
  url: string | undefined;
  async read(): Promise<number> {
    if (this.url === undefined) throw new Error('no url');
    if (!this.secret) {
      const host = this.url.toUpperCase();
      await new Promise((done) => setTimeout(done, 2));
      this.secret = host + this.url.length;
    }
    return this.secret.length;
  }
}
