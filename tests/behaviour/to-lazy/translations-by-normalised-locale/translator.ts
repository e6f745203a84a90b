type Bundle = Record<string, string>;

export class Translator {
  readonly fetched: string[] = [];
  private readonly bundles = new Map<string, Bundle>();

  constructor(private readonly brand: string) {}

  async translate(locale: string, id: string): Promise<string> {
    const language = locale.slice(0, 2).toLowerCase();
    let bundle = this.bundles.get(language);
    if (bundle === undefined) {
      bundle = await this.download(language);
      this.bundles.set(language, bundle);
    }
    return bundle[id] ?? id;
  }

  get languages(): string[] {
    return [...this.bundles.keys()].sort();
  }

  private async download(language: string): Promise<Bundle> {
    this.fetched.push(language);
    await new Promise((resolve) => setTimeout(resolve, 3));
    return { title: `${this.brand}-${language}` };
  }
}
