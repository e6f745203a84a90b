interface Options {
  prefix?: string;
  every?: number;
  region?: string;
  team?: string;
}

class Metrics {
  constructor(readonly prefix: string, readonly seconds: number, readonly tags: object) {
    if (seconds <= 0) throw new RangeError('every must be positive');
  }
}

const prefix = 'app';
let metrics: Metrics | undefined;

export function getMetrics({ prefix: scope = prefix, every: seconds = 10, ...tags }: Options = {}): Metrics {
  metrics ??= new Metrics(`${prefix}.${scope}`, seconds, tags);
  return metrics;
}
