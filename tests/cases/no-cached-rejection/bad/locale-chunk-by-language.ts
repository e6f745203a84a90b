const bundles: Record<string, Promise<Record<string, string>>> = {};
export function messages(language: string) {
  return bundles[language] || (bundles[language] = fetch(`/locales/${language}.json`).then((r) => r.json()));
}
