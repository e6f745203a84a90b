const bundles = new Map<string, Promise<unknown>>();
export function messages(language: string) {
  let bundle = bundles.get(language);
  if (!bundle) {
    bundle = fetch(`/locales/${language}.json`).then((r) => r.json());
    bundles.set(language, bundle);
    bundle.catch(() => bundles.delete(language));
  }
  return bundle;
}
