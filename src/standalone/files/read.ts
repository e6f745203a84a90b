import { readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { checkSize } from '../limits.js';
import { asSourceError } from '../source-error.js';
import { decode } from './encoding.js';

export function readBytes(file: string): Buffer {
  checkSize(statSync(file).size);
  return readFileSync(file);
}

export function readText(file: string): string {
  try {
    return decode(readBytes(file)).text;
  } catch (error) {
    throw asSourceError(error);
  }
}

export function statOf(file: string): Stats | undefined {
  try {
    return statSync(file);
  } catch {
    return undefined;
  }
}

export function realPathOf(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    return file;
  }
}
