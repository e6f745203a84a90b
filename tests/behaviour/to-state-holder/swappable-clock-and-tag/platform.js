export let Clock = class SystemClock {
  now() {
    return 'real';
  }
};

export let html = function (parts, ...values) {
  return (this === undefined ? '' : 'BOUND ') + String.raw(parts, ...values);
};

export let trace;

export function override(parts) {
  Clock = parts.Clock ?? Clock;
  html = parts.html || html;
  trace = parts.trace;
}
