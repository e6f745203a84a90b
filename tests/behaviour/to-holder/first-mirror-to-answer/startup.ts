import { getCatalogue } from './catalogue.js';

export function fromAnyMirror(mirrors: string[]): Promise<{ mirror: string }> {
  return Promise.any(mirrors.map((mirror) => getCatalogue(mirror)));
}
