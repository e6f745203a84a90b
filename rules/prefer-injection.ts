import { createRule, type Options } from '../src/plugin/create-rule.js';
import { reportFindings } from '../src/plugin/report.js';

export default createRule<Options, string>({
  name: 'prefer-injection',
  meta: {
    type: 'suggestion',
    docs: { description: 'Require classes to be handed the singletons that they use', preset: 'strict' },
    hasSuggestions: true,
    schema: [],
    messages: {
      lookup:
        'This class looks up `{{slot}}` itself, so the dependency is hidden and a test cannot replace it. Take it as a parameter, with the lookup as the default.',
      rewrite: '{{summary}}',
    },
  },
  create: (context) => reportFindings(context, 'prefer-injection'),
});
