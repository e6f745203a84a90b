interface Index { words: string[] }
export const log: string[] = [];
let index: Index | null = null;

function assertOpen(value: Index | null): asserts value is Index { if (!value) throw new Error('not open'); }
async function fill(target: Index): Promise<void> { log.push('fill'); await new Promise((done) => setTimeout(done, 2)); target.words.push('tea'); }

export async function open(): Promise<number> {
  if (!index) {
    index = { words: [] };
    await fill(index);
  }
  return index.words.length;
}
export function has(word: string): boolean { assertOpen(index); return index.words.includes(word); }
