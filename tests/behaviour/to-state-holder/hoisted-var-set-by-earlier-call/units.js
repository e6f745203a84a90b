detect('en-US');

// Both are hoisted. The first keeps what detect() gave it; the second is then overwritten.
var system;
var conversions = 0;

function detect(locale) {
  system = locale.endsWith('US') ? 'imperial' : 'metric';
  conversions = -1;
}

export function distance(km) {
  conversions++;
  return `${system === 'imperial' ? `${Math.round(km * 0.62)} mi` : `${km} km`} #${conversions}`;
}

export { detect as useLocale };
