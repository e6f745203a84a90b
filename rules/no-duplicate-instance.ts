import { createRule, type Options, switches } from '../src/plugin/create-rule.js';
import { reportFindings } from '../src/plugin/report.js';

export default createRule<Options, string>({
  name: 'no-duplicate-instance',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow singletons that can have more than one instance', preset: 'recommended' },
    hasSuggestions: true,
    schema: [
      switches({ requireRuntimeGuard: 'Also report a constructor that does not refuse other callers at run time.' }),
    ],
    defaultOptions: [{ requireRuntimeGuard: false }],
    messages: {
      neverStored:
        '`{{slot}}` is checked but never filled, so every call builds a new instance. Store the instance in `{{slot}}`.',
      alwaysRebuilt:
        '`{{slot}}` is overwritten on every call, so each caller gets a new instance. Build it only when `{{slot}}` is empty.',
      builtElsewhere:
        'This builds a second `{{name}}` beside the one in `{{slot}}`, and their state drifts apart. Use the getter.',
      openConstructor:
        'Nothing stops a second `{{name}}` beside `{{slot}}` at run time, where `private` is gone. Make the constructor throw for anyone but the getter.',
      rewrite: '{{summary}}',
    },
  },
  create: (context) => reportFindings(context, 'no-duplicate-instance'),
});
