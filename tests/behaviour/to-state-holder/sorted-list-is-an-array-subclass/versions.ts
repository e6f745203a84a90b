class Releases extends Array<string> {
  get newest(): string {
    return this[0];
  }
}
const releases = Releases.from(['1.0', '1.2', '1.1']) as Releases;

export function listed(order: (a: string, b: string) => number): Releases {
  return releases.sort(order);
}
