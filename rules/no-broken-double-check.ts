import { createRule, INCLUDE_LATENT, type Options, switches } from '../src/plugin/create-rule.js';
import { reportFindings } from '../src/plugin/report.js';

export default createRule<Options, string>({
  name: 'no-broken-double-check',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow locks and flags around an initialisation that do not hold', preset: 'recommended' },
    hasSuggestions: true,
    schema: [switches(INCLUDE_LATENT)],
    defaultOptions: [{ includeLatent: false }],
    messages: {
      lockWithoutRecheck:
        '`{{slot}}` is not read again once the lock is held, so each caller that waited for the lock runs the set-up again.{{why}} Check it inside the lock, or share one attempt with `singleFlight`.',
      lockPerCall:
        'The lock around `{{slot}}` is made anew by each caller, so it keeps nobody out and the set-up can run twice.{{why}} Share one attempt with `singleFlight`.',
      lockReleasedEarly:
        'The lock is released before `{{slot}}` is filled, so the next caller finds it empty and runs the set-up again.{{why}} Hold the lock until the store, or share one attempt with `singleFlight`.',
      lockNotReleased:
        'A failure or an early return leaves the lock around `{{slot}}` held, so later callers wait for ever.{{why}} Release it in a `finally`, or use `singleFlight`.',
      turnsAway:
        'While `{{gate}}` is set, a second caller is sent on without waiting and finds `{{slot}}` not ready.{{why}} Let it share the attempt with `singleFlight`.',
      noRecheck:
        'After waiting on `{{gate}}`, callers go on without checking `{{slot}}` again, so each can run the set-up.{{why}} Share one attempt with `singleFlight`.',
      stuck:
        'If the set-up of `{{slot}}` fails, `{{gate}}` stays set and it is never tried again.{{why}} Clear it in a `finally`, or use `singleFlight`.',
      inProgress:
        'While `{{slot}}` says that set-up is in progress, a second caller returns as if it had ended.{{why}} Let it share the attempt with `singleFlight`.',
      flagSticks:
        'A failure leaves `{{slot}}` set, so every later call is turned away.{{why}} Clear it on failure too, in a `finally` or the error listener.',
      flagSkipped:
        'An early return leaves `{{slot}}` set, so the work that it guards never runs again.{{why}} Clear it in a `finally`.',
      flagLate:
        '`{{slot}}` is tested, and set only after a wait, so it keeps out nobody who arrives meanwhile.{{why}} Set it before the first `await`.',
      flagTurnsAway:
        'While `{{slot}}` is set, a second caller returns at once and goes on as if the work had ended.{{why}} Let it wait for the running attempt.',
      dropsForced:
        '`{{slot}}` is tested before the request for a fresh run, so that request is dropped while an older run is under way.{{why}} Run again when the older one ends.',
      neverRestarts:
        '`{{slot}}` keeps its handle after its timer is cleared, so this guard never lets the timer start again.{{why}} Empty it where the timer is cleared.',
      sharedMemory:
        '`{{slot}}` is shared between threads and is tested and set without `Atomics`, so two threads can both run the set-up or see it half done. Claim it with `Atomics.compareExchange`.',
      rewrite: '{{summary}}',
    },
  },
  create: (context) => reportFindings(context, 'no-broken-double-check'),
});
