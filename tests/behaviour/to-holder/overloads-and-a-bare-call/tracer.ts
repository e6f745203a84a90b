export interface TracerOptions { service: string }

export class Tracer {
  private static instance: Tracer | undefined;

  private constructor(readonly options: TracerOptions) {}

  static getInstance(): Tracer | undefined;
  static getInstance(options: TracerOptions): Tracer;
  static getInstance(options?: TracerOptions): Tracer | undefined {
    if (!Tracer.instance && options) {
      Tracer.instance = new Tracer(options);
    }
    return Tracer.instance;
  }
}
