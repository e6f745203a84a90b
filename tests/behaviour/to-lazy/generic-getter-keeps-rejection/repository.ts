export abstract class Repository<Row extends { id: number }> {
  scans = 0;
  private _index: Promise<Map<number, Row>> | null = null;

  protected abstract rows(): Row[];

  private get index(): Promise<Map<number, Row>> {
    return (this._index ??= (async () => {
      this.scans += 1;
      await new Promise((done) => setTimeout(done, 2));
      return new Map(this.rows().map((row) => [row.id, row] as const));
    })());
  }

  async find(id: number): Promise<Row | undefined> {
    return (await this.index).get(id);
  }

  invalidate(): void {
    this._index = null;
  }
}

export class Authors extends Repository<{ id: number; name: string }> {
  protected rows() {
    return [{ id: 1, name: 'Undset' }];
  }
}
