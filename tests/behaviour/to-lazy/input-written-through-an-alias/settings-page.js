import { getPrinter, printerOptions } from './printer.js';

const save = (target, changes) => Object.assign(target, changes);

export const preload = () => getPrinter().catch(() => undefined);

export function saveAndTest(changes) {
  save(printerOptions, changes);
  return getPrinter();
}
