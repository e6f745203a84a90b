import { createRule, type Options, switches } from '../src/plugin/create-rule.js';
import { reportFindings } from '../src/plugin/report.js';

export default createRule<Options, string>({
  name: 'no-strong-listener-ref',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow', preset: 'recommended' },
    hasSuggestions: true,
    schema: [switches({})],
    defaultOptions: [{}],
    messages: {
      rewrite: '{{summary}}',
    },
  },
  create: (context) => reportFindings(context, 'no-strong-listener-ref'),
});
