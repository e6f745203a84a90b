import { readFile } from 'node:fs/promises';

export const mime = {
  table: undefined,

  async lookup(extension) {
    if (!mime.table) {
      mime.table = {};
      const text = await readFile(new URL('./mime.tsv', import.meta.url), 'utf8');
      for (const line of text.split('\n')) {
        const [key, type] = line.split('\t');
        mime.table[key] = type;
      }
    }
    return mime.table[extension];
  },
};
