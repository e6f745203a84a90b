import { readFileSync, statSync } from 'node:fs';
import { checkSize } from '../../standalone/limits.js';

export function readBytes(file: string): Buffer {
  checkSize(statSync(file).size);
  return readFileSync(file);
}
