export interface Price { sku: string; amount: number }

export const billedDownloads: string[] = [];

export async function downloadPrices(supplier: string): Promise<Price[]> {
  billedDownloads.push(supplier);
  await new Promise((done) => setTimeout(done, 3));
  return [{ sku: 'nail', amount: 200 }, { sku: 'saw', amount: 1500 }];
}
