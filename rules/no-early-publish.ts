import { createRule, type Options } from '../src/plugin/create-rule.js';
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
    schema: [],
    messages: {
      published:
        '`{{slot}}` is stored before its set-up ends, so a second caller goes ahead with it half built. Make callers share the whole set-up with `asyncLazy` or `singleFlight`.',
      markedReady:
        '`{{slot}}` is set before the set-up ends, so a second caller goes ahead too early. Make callers share the whole set-up with `singleFlight`.',
      rewrite: '{{summary}}',
    },
  },
  create: (context) => reportFindings(context, 'no-early-publish'),
});
