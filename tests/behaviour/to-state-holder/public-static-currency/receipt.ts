import { Price } from './domain.js';
import Cash from './money.js';

const order = { currency: 'points' };

export function receipt(amount: number): string {
  const line = String(new Price(amount));
  return `${line}; vat ${Price.currency === 'NOK' ? 25 : 19}; #${Cash.formatted}; ${order.currency}`;
}

export const travel = (): void => Cash.switchTo('NOK');
