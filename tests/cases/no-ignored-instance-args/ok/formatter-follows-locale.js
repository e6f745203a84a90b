let cached;
export function formatter(locale) {
  if (cached?.locale !== locale) cached = { locale, format: new Intl.NumberFormat(locale) };
  return cached.format;
}
