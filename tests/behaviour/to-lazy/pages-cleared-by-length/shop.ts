export interface Cursor { order: string; index: number }

export async function openCursor(order: string, index: number): Promise<Cursor> {
  await new Promise((done) => setTimeout(done, 4));
  return { order, index };
}
