export const bank = { asked: 0 };

async function fetchRates(): Promise<{ edition: number }> {
  const edition = ++bank.asked;
  await new Promise((done) => setTimeout(done, 2));
  return { edition };
}

export class Rates {
  private table?: { edition: number };

  async current(options?: { force?: boolean }): Promise<{ edition: number }> {
    if (this.table && !options?.force) return this.table;
    const table = await fetchRates();
    this.table = table;
    return table;
  }
}
