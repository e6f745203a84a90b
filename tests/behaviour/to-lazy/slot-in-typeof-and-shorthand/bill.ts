import { getTariff, type Tariff } from './tariff.js';

export function bill(amount: number, rates: Tariff = getTariff()): string {
  return `${amount} ${rates.unit}: ${rates.price(amount)}`;
}
