export const log: string[] = [];
export namespace Geo {
  let table: Promise<ReadonlyMap<string, number>> | null = null;

  async function download() { log.push('download'); await new Promise((done) => setTimeout(done, 2)); return new Map([['oslo', 59]]); }

  export const latitude = <T = undefined>(city: string, fallback?: T): Promise<number | T | undefined> => {
    if (table == null) table = download();
    return table.then((rows) => rows.get(city) ?? fallback);
  };
}
