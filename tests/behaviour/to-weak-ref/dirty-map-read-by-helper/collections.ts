export function countWhere(source: any, test: (key: any, value: any) => boolean): number {
  let count = 0;
  source.forEach?.((value: unknown, key: unknown) => {
    if (test(key, value)) count++;
  });
  return count;
}
