import { key, readItem } from './storage.js';

export class Prefs {
  private static instance?: Prefs;
  private readonly values: Map<string, string>;

  private constructor(readonly path: string, ...overrides: [string, string][]) {
    this.values = new Map([['theme', readItem(key(path, 'theme'))], ...overrides]);
  }

  static getInstance(): Prefs {
    const prefsKey = key('user', 'prefs');
    return (Prefs.instance ??= new Prefs(prefsKey, ['zoom', '110'], ['font', 'serif']));
  }

  get(name: string): string | undefined {
    return this.values.get(name);
  }

  set(name: string, value: string): void {
    this.values.set(name, value);
  }
}
