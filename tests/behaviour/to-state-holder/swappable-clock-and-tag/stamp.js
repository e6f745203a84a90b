import { Clock, html, trace as debug } from './platform.js';

export function stamp() {
  const clock = new Clock;
  debug?.('stamping');
  return html`<time>${clock.now()}</time>`;
}

export const isCurrent = (clock) => clock instanceof Clock;
export const makeZoned = () => new (class extends Clock {})();
