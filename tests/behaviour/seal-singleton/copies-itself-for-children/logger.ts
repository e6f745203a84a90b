export class Logger {
  private static root?: Logger;

  private constructor(readonly scope: readonly string[]) {}

  static getInstance(): Logger {
    Logger.root ??= new Logger([]);
    return Logger.root;
  }

  child(name: string): Logger {
    const Self = this.constructor as new (scope: string[]) => Logger;
    return new Self([...this.scope, name]);
  }
}
