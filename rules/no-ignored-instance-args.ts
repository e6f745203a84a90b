import { createRule, type Options } from '../src/plugin/create-rule.js';
import { reportFindings } from '../src/plugin/report.js';

export default createRule<Options, string>({
  name: 'no-ignored-instance-args',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow singleton getters that silently drop the arguments of later calls',
      preset: 'strict',
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      ignored:
        '`{{slot}}` is built from the first call only, so later values of {{names}} vanish silently. Say so with `singletonHolder`, or keep one instance per argument.',
      rewrite: '{{summary}}',
    },
  },
  create: (context) => reportFindings(context, 'no-ignored-instance-args'),
});
