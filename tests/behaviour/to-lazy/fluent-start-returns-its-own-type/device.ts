export const bus = { opens: 0 };
async function openPort(): Promise<{ id: number }> {
  const id = ++bus.opens;
  await wait(3);
  return { id };
}

export class Device<Reading> {
  protected port?: { id: number };
  readonly readings: Reading[] = [];

  async start(): Promise<this> {
    if (this.port) return this;
    this.port = await openPort();
    return this;
  }
}

function wait(ms: number): Promise<void> {
  return new Promise((done) => setTimeout(done, ms));
}
