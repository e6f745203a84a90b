import { units, Units } from './units.js';
import type * as settings from './units.js';

type Choice = (typeof settings)['units'];
const suffixes: Record<Choice, string> = { [Units.Metric]: 'km', [Units.Imperial]: 'mi' };

export class Label {
  units = units;
  static of({ units: chosen = units }: { units?: Choice } = {}): string {
    const { [chosen]: suffix } = suffixes;
    return suffix;
  }
}

export async function report(save: () => Promise<void>): Promise<string[]> {
  const before = Units[units];
  await save();
  return [before, Units[units], JSON.stringify({ units })];
}
