import { downloadPrices, type Price } from './supplier.js';

const bySupplier = new Map<string, Price[]>();

function toEuros(prices: Price[]): Price[] {
  for (const price of prices) price.amount /= 100;
  return prices;
}

export async function priceOf(supplier: string, sku: string): Promise<number | undefined> {
  if (!bySupplier.has(supplier)) {
    bySupplier.set(supplier, toEuros(await downloadPrices(supplier)));
  }
  return bySupplier.get(supplier)?.find((price) => price.sku === sku)?.amount;
}

export const priceBasket = (supplier: string, skus: string[]) => Promise.all(skus.map((sku) => priceOf(supplier, sku)));
