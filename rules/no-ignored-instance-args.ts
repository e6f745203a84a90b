import { createRule, type Options, switches } from '../src/plugin/create-rule.js';
import { reportFindings } from '../src/plugin/report.js';

export default createRule<Options, string>({
  name: 'no-ignored-instance-args',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow', preset: 'strict' },
    hasSuggestions: true,
    schema: [switches({})],
    defaultOptions: [{}],
    messages: {
      rewrite: '{{summary}}',
    },
  },
  create: (context) => reportFindings(context, 'no-ignored-instance-args'),
});
