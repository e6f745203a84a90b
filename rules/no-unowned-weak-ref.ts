import { createRule, type Options } from '../src/plugin/create-rule.js';
import { reportFindings } from '../src/plugin/report.js';

export default createRule<Options, string>({
  name: 'no-unowned-weak-ref',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow weak references to values that nothing else holds', preset: 'recommended' },
    schema: [],
    messages: {
      unowned:
        '`{{slot}}` holds this value weakly and nothing else holds it, so it vanishes at the next garbage collection. Keep it in a field of its owner, or hold it strongly and release it explicitly.',
    },
  },
  create: (context) => reportFindings(context, 'no-unowned-weak-ref'),
});
