export class Metrics {
  private static instance?: Metrics;
  readonly counts = new Map<string, number>();

  constructor(readonly prefix = 'app', readonly separator = '.') {}

  static getInstance(...args: ConstructorParameters<typeof Metrics>): Metrics {
    return (Metrics.instance ??= new Metrics(...args));
  }

  nameOf(event: string): string {
    return this.prefix + this.separator + event;
  }
}
