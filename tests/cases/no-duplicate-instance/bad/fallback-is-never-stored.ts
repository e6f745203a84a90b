export class ShortcutRegistry {
  private static instance?: ShortcutRegistry;
  private readonly bindings = new Map<string, () => void>();

  private constructor() {}

  static getInstance(): ShortcutRegistry {
    return ShortcutRegistry.instance ?? new ShortcutRegistry();
  }

  bind(keys: string, action: () => void): void {
    this.bindings.set(keys, action);
  }
}
