type Phase = 'closed' | 'open';

let phase: Phase = 'closed';
let failures = 0; // in a row
let firstError: string | undefined;

// A name that the helper would like to have.
const stateHolder = 'payments';

export function attempt<T>(work: () => T): T | string {
  if (phase === 'open') return `${stateHolder} is down: ${firstError}`;
  try {
    const result = work();
    [failures, firstError] = [0, undefined];
    return result;
  } catch (error) {
    firstError ??= (error as Error).message;
    phase = ++failures >= 2 ? 'open' : phase;
    return 'failed';
  }
}

export function health(): { phase: typeof phase; failures: number } {
  return { phase, failures };
}
