class BoundedList<Item> extends Array<Item> {
  remember(item: Item, limit: number): void {
    this.unshift(item);
    this.splice(limit);
  }
}

export class RecentFiles extends BoundedList<string> {
  private static instance?: RecentFiles;

  private constructor() {
    super();
  }

  static getInstance(): RecentFiles {
    return (RecentFiles.instance ??= new RecentFiles());
  }
}
