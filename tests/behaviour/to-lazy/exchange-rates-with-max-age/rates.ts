export const world = { now: 1_000, pulls: 0 };
const MAX_AGE = 60;

interface Snapshot { takenAt: number; rates: Record<string, number> }

async function pull(): Promise<Record<string, number>> {
  const round = ++world.pulls;
  await new Promise((ok) => setTimeout(ok, 3));
  return { usd: round * 2, nok: round * 10 };
}

export abstract class Rates {
  static #snapshot: Snapshot | undefined;

  static async convert(amount: number, currency: string): Promise<number> {
    if (!Rates.#snapshot || world.now - Rates.#snapshot.takenAt > MAX_AGE) {
      const rates = await pull();
      Rates.#snapshot = { takenAt: world.now, rates };
    }
    return amount * Rates.#snapshot.rates[currency];
  }
}
