export const lookups: string[] = [];

function detectRegion(): string {
  lookups.push('region');
  return 'eu-north';
}

class Bucket {
  constructor(
    readonly names: string[],
    readonly region: string,
    readonly access: 'private' | 'public',
  ) {}
}

let bucket: Bucket | null = null;

export function getBucket(names: string | string[], region?: string, access = 'private' as const): Bucket {
  if (bucket === null) {
    if (typeof names === 'string') names = names.split(',');
    region ||= detectRegion();
    bucket = new Bucket(names, region, access);
  }
  return bucket;
}

export const describeBucket = (): string => (bucket ? `${bucket.names.join('+')} in ${bucket.region}` : 'unused');
