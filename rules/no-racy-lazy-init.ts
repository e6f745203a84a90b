import { createRule, INCLUDE_LATENT, type Options, switches } from '../src/plugin/create-rule.js';
import { reportFindings } from '../src/plugin/report.js';

export default createRule<Options, string>({
  name: 'no-racy-lazy-init',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow lazy initialisation that yields between its check and its store',
      preset: 'recommended',
    },
    hasSuggestions: true,
    schema: [
      switches({ ...INCLUDE_LATENT, includeLookups: 'Also report caches where a race only repeats a look-up.' }),
    ],
    defaultOptions: [{ includeLatent: false, includeLookups: false }],
    messages: {
      race: '`{{slot}}` is checked, then filled only after a wait, so each caller that arrives meanwhile runs the set-up again.{{why}} Share one attempt with `asyncLazy` or `singleFlight`.',
      connecting:
        '`{{slot}}` does not say that a connection is on its way, so a second caller starts another.{{why}} Test for that state too, or share one attempt.',
      lookup:
        '`{{slot}}` is checked, then filled only after a wait, so each caller that arrives meanwhile repeats the look-up.{{why}} Share one attempt with `singleFlight`.',
      rewrite: '{{summary}}',
    },
  },
  create: (context) => reportFindings(context, 'no-racy-lazy-init'),
});
