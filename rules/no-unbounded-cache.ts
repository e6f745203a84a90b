import { createRule, INCLUDE_LATENT, type Options, switches } from '../src/plugin/create-rule.js';
import { reportFindings } from '../src/plugin/report.js';

export default createRule<Options, string>({
  name: 'no-unbounded-cache',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow long-lived collections that only grow', preset: 'strict' },
    schema: [switches(INCLUDE_LATENT)],
    defaultOptions: [{ includeLatent: false }],
    messages: {
      unbounded:
        '`{{slot}}` lives as long as the process and grows with what callers pass, but nothing removes an entry, so its memory grows without limit.{{why}} Give it a maximum size, as an LRU cache does, or delete entries when they are done.',
    },
  },
  create: (context) => reportFindings(context, 'no-unbounded-cache'),
});
