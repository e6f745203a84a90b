import { createRule, INCLUDE_LATENT, type Options, switches } from '../src/plugin/create-rule.js';
import { reportFindings } from '../src/plugin/report.js';

export default createRule<Options, string>({
  name: 'no-strong-ui-ref',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow long-lived slots that keep UI that has closed', preset: 'recommended' },
    hasSuggestions: true,
    schema: [switches(INCLUDE_LATENT)],
    defaultOptions: [{ includeLatent: false }],
    messages: {
      single:
        '`{{slot}}` keeps {{what}} in memory after it has left the screen, because nothing empties it.{{why}} Clear it when the UI goes away, or hold it weakly.',
      collection:
        '`{{slot}}` is given {{what}} and never lets it go, so UI that has left the screen stays in memory.{{why}} Remove each entry when its UI goes away, or hold it weakly.',
      key: '`{{slot}}` is keyed by {{what}} and never lets it go, so UI that has left the screen stays in memory.{{why}} Use a WeakMap, or delete each entry when its UI goes away.',
      undisposed:
        'The library holds what `{{slot}}` makes, and its element, until {{ending}}() is called. Nothing calls that when the component ends, so UI that has left the screen stays in memory.{{why}} Call it on teardown.',
      rewrite: '{{summary}}',
    },
  },
  create: (context) => reportFindings(context, 'no-strong-ui-ref'),
});
