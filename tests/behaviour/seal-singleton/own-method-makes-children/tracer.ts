export class Tracer {
  private static root?: Tracer;
  static readonly muted = new this('muted');

  private constructor(readonly scope: string) {}

  static getInstance(): Tracer {
    if (!Tracer.root) Tracer.root = new Tracer('app');
    return Tracer.root;
  }

  child(name: string): Tracer {
    const Self = Tracer;
    return new Self(`${this.scope}/${name}`);
  }
}
