import { marginsFor } from './margins.js';

export function pageRule(given) {
  return `margin: ${marginsFor(given).map((size) => `${size}mm`).join(' ')}`;
}
