import { createRule, INCLUDE_LATENT, type Options, switches } from '../src/plugin/create-rule.js';
import { reportFindings } from '../src/plugin/report.js';

export default createRule<Options, string>({
  name: 'no-early-publish',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow storing a value, or marking it ready, before its set-up has ended',
      preset: 'recommended',
    },
    hasSuggestions: true,
    schema: [switches(INCLUDE_LATENT)],
    defaultOptions: [{ includeLatent: false }],
    messages: {
      published:
        '`{{slot}}` is stored before its set-up ends, so a second caller goes ahead with it half built.{{why}} Make callers share the whole set-up with `asyncLazy` or `singleFlight`.',
      markedReady:
        '`{{slot}}` is set before the set-up ends, so a second caller goes ahead too early.{{why}} Make callers share the whole set-up with `singleFlight`.',
      unawaited:
        'This set-up fills `{{slot}}` after a wait that nobody can share, so other methods can find it empty.{{why}} Keep its promise and await that in them, or use an async factory.',
      rewrite: '{{summary}}',
    },
  },
  create: (context) => reportFindings(context, 'no-early-publish'),
});
