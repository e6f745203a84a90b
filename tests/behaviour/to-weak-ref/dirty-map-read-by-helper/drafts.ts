import { countWhere } from './collections.js';

const originals = new Map<HTMLInputElement, string>();

export function track(field: HTMLInputElement): void {
  if (!originals.has(field)) originals.set(field, field.value);
}

export const isDirty = (field: HTMLInputElement): boolean => originals.get(field) !== field.value;
export const dirtyCount = (): number => countWhere(originals, (field, original) => field.value !== original);
