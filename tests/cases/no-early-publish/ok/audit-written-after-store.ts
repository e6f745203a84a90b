import { audit } from './audit';

let formatter: Intl.NumberFormat | undefined;

export async function getFormatter(): Promise<Intl.NumberFormat> {
  if (!formatter) {
    formatter = new Intl.NumberFormat('nb-NO', { style: 'currency', currency: 'NOK' });
    await audit('currency formatting used');
  }
  return formatter;
}
