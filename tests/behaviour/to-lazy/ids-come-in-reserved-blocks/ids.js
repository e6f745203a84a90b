import { reserveBlock } from './sequence.js';

let block = null;

export async function nextInvoiceNumber() {
  if (!block || block.next >= block.end) {
    const start = await reserveBlock(2);
    block = { next: start, end: start + 2 };
  }
  return block.next++;
}

export const numberAll = (orders) => Promise.all(orders.map(() => nextInvoiceNumber()));
