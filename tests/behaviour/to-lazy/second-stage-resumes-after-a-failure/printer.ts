export const wire = { sent: [] as string[], jammed: false };

async function command(name: string): Promise<void> {
  wire.sent.push(name);
  await new Promise((done) => setTimeout(done, 2));
  if (name === 'calibrate' && wire.jammed) throw new Error('paper jam');
}

let stage: 'off' | 'claimed' | 'ready' = 'off';

export async function ensurePrinter(): Promise<'ready'> {
  if (stage !== 'ready') {
    switch (stage) {
      case 'off':
        await command('claim');
        stage = 'claimed';
      // falls through
      case 'claimed':
        await command('calibrate');
        stage = 'ready';
    }
  }
  return stage;
}

export const printAll = (labels: string[]) => Promise.all(labels.map(async (label) => `${label}:${await ensurePrinter()}`));
