import { Stopwatch } from './stopwatch.js';

const providers = { timer: Stopwatch, seen: Set };

export function createScope() {
  return Object.fromEntries(Object.entries(providers).map(([name, Provider]) => [name, new Provider()]));
}

export const markBoot = () => Stopwatch.getInstance().laps.push('boot');
