export async function pageDatabase() {
  if (!globalThis.scraperDatabase) {
    globalThis.scraperDatabase = await globalThis.storage.open('titles');
  }
  return globalThis.scraperDatabase;
}
