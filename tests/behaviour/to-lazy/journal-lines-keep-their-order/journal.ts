export const disk = { full: false, lines: [] as string[] };
interface Handle { write(line: string): void }

async function open(): Promise<Handle> {
  await wait(3);
  if (disk.full) throw new Error('ENOSPC');
  return { write: (line) => void disk.lines.push(line) };
}

export class Journal {
  private handle: Promise<Handle> | null = null;

  private file(): Promise<Handle> {
    if (this.handle) return this.handle;
    const opening = open();
    this.handle = opening;
    return opening;
  }

  async append(line: string): Promise<void> {
    (await this.file()).write(line);
  }

  async commit(): Promise<void> {
    if (this.handle) (await this.handle).write('COMMIT');
  }
}

function wait(ms: number): Promise<void> {
  return new Promise((done) => setTimeout(done, ms));
}
