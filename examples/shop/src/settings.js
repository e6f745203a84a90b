export let currency = 'EUR';

export function setCurrency(code) {
  currency = code;
}
