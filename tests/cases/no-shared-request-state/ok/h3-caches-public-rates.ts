import { defineEventHandler, getQuery } from 'h3';
import { readRates } from '../rates';
let rates: Record<string, number>;
export default defineEventHandler((event) => {
  rates ??= readRates();
  return rates[String(getQuery(event).currency)];
});
