export interface CsvOptions {
  separator: string;
  header: boolean;
  empty: string;
}

const DEFAULTS: CsvOptions = { separator: ',', header: true, empty: '' };

export function toCsv(rows: Record<string, string | null>[], options?: Partial<CsvOptions>, forced: Partial<CsvOptions> = {}): string {
  const { separator, header, empty } = Object.assign(
    DEFAULTS, // lowest priority
    options,
    forced,
  );
  const lines = rows.map((row) => Object.values(row).map((cell) => cell ?? empty));
  if (header) lines.unshift(Object.keys(rows[0]));
  return lines.map((cells) => cells.join(separator)).join('\n');
}
