export class Formatter {
  private static instance: Formatter | undefined;
  private constructor(readonly locale: string, readonly digits: number) {}

  static for(locale: string): Formatter {
    if (!Formatter.instance) Formatter.instance = new Formatter(locale, 2);
    return Formatter.instance;
  }

  // Nothing is formatted for the crash page unless the app got as far as choosing a locale.
  static describe(): string {
    const { instance } = Formatter;
    return instance ? `${instance.locale}:${instance.digits}` : 'unset';
  }

  static dispose(): boolean {
    return Formatter.instance !== undefined && delete Formatter.instance;
  }
}
