import { openCursor, type Cursor } from './shop.js';

export class Listing {
  private readonly pages: (Cursor | undefined)[] = [];
  private order = 'name';

  async page(index: number): Promise<Cursor> {
    let cursor = this.pages[index];
    if (!cursor) {
      cursor = await openCursor(this.order, index);
      this.pages[index] = cursor;
    }
    return cursor;
  }

  sortBy(order: string): void {
    this.order = order;
    this.pages.length = 0;
  }
}

export const listing = new Listing();
