import { createRule, INCLUDE_LATENT, type Options, switches } from '../src/plugin/create-rule.js';
import { reportFindings } from '../src/plugin/report.js';

export default createRule<Options, string>({
  name: 'no-cached-rejection',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow keeping a failed attempt at initialisation for good', preset: 'recommended' },
    hasSuggestions: true,
    schema: [
      switches({
        ...INCLUDE_LATENT,
        includeLocalFailures:
          'Also report attempts that show no sign of depending on a network, a database or another process.',
      }),
    ],
    defaultOptions: [{ includeLatent: false, includeLocalFailures: false }],
    messages: {
      cached:
        '`{{slot}}` keeps its promise even if that rejects, so one failure is replayed to every later caller.{{why}} Clear it on failure, or use `asyncLazy`.',
      unsettled:
        'If this attempt fails, the promise in `{{slot}}` never settles and stays, so every caller waits for ever.{{why}} Reject it on failure, and clear it.',
      chained:
        'Each job is chained to the promise in `{{slot}}`, so after one rejection no later job runs, and each fails with that error.{{why}} Store the chain with a `.catch()` at its end.',
      resetTooSoon:
        'If this attempt throws before its first `await`, it clears `{{slot}}` before it has been stored there, so the rejection stays for good.{{why}} Clear it in a `.catch()` on the promise, or use `asyncLazy`.',
      rewrite: '{{summary}}',
    },
  },
  create: (context) => reportFindings(context, 'no-cached-rejection'),
});
