import { Journal } from './journal.js';

export function startShop() {
  Journal.boot('starting');
  Journal.getInstance('shop').section('http')('listening');
  return Journal.getInstance('shop').lines;
}
