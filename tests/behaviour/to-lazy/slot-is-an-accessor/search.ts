interface Index { workspace: string }

async function openIndex(workspace: string): Promise<Index> {
  await new Promise((done) => setTimeout(done, 2));
  return { workspace };
}

export class Search {
  private readonly indexes = new Map<string, Index>();

  constructor(private readonly route: URL) {}

  private get index(): Index | undefined {
    return this.indexes.get(this.route.hash);
  }

  private set index(index: Index | undefined) {
    if (index) this.indexes.set(index.workspace, index);
  }

  async getIndex(): Promise<Index> {
    if (this.index) return this.index;
    const index = await openIndex(this.route.hash);
    this.index = index;
    return index;
  }
}
