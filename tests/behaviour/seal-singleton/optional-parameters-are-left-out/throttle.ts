export class Throttle {
  private static shared?: Throttle;
  private used = 0;
  readonly exempt: string[];

  private constructor(
    readonly limit = 2,
    readonly burst = limit * 2,
    ...exempt: string[]
  ) {
    this.exempt = exempt;
  }

  static getInstance(): Throttle {
    if (!Throttle.shared) Throttle.shared = new Throttle;
    return Throttle.shared;
  }

  static reconfigure(...settings: [limit?: number, burst?: number, ...exempt: string[]]): void {
    Throttle.shared = new Throttle(...settings);
  }

  allows(user: string): boolean {
    return this.exempt.includes(user) || ++this.used <= this.limit;
  }
}
