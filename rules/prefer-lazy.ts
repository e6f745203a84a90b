import { createRule, type Options } from '../src/plugin/create-rule.js';
import { reportFindings } from '../src/plugin/report.js';

export default createRule<Options, string>({
  name: 'prefer-lazy',
  meta: {
    type: 'suggestion',
    docs: { description: 'Require `lazy` in place of a hand-written lazy getter', preset: 'strict' },
    hasSuggestions: true,
    schema: [],
    messages: {
      handWritten:
        '`{{slot}}` is made lazy by hand, so any code in reach can overwrite it and re-entry goes unnoticed. Use `lazy`.',
      rewrite: '{{summary}}',
    },
  },
  create: (context) => reportFindings(context, 'prefer-lazy'),
});
