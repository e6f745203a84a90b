import { createRule, INCLUDE_LATENT, type Options, switches } from '../src/plugin/create-rule.js';
import { reportFindings } from '../src/plugin/report.js';

export default createRule<Options, string>({
  name: 'no-duplicate-instance',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow singletons that can have more than one instance', preset: 'recommended' },
    hasSuggestions: true,
    schema: [
      switches({
        ...INCLUDE_LATENT,
        requireRuntimeGuard: 'Also report a constructor that does not refuse other callers at run time.',
      }),
    ],
    defaultOptions: [{ includeLatent: false, requireRuntimeGuard: false }],
    messages: {
      neverStored:
        '`{{slot}}` is checked but never filled, so every call builds a new instance.{{why}} Store the instance in `{{slot}}`.',
      alwaysRebuilt:
        '`{{slot}}` is overwritten on every call, so each caller gets a new instance.{{why}} Build it only when `{{slot}}` is empty.',
      builtElsewhere:
        'This builds a second `{{name}}` beside the one in `{{slot}}`, and their state drifts apart.{{why}} Use the getter.',
      builtByImporter:
        '`{{slot}}` is not the only `{{name}}`, so their state drifts apart.{{why}} Use the getter there too.',
      replaced:
        '`{{slot}}` is replaced while the first `{{name}}` is still in use, so their state drifts apart.{{why}} Change the one instance, or call the getter at each use.',
      reloaded:
        '`{{slot}}` is made again on each hot reload, and the earlier ones keep their connections until the server refuses more.{{why}} Keep it on `globalThis`.',
      perRequest:
        'Each request makes another `{{slot}}` and nothing closes it, so their connections add up until the server refuses more.{{why}} Make one, and share it.',
      providedAgain:
        '`{{slot}}` is listed in `providers` again, so its users here get a second instance with state of its own.{{why}} Remove it from this list, and use the one that exists.',
      rootedAgain:
        '`{{slot}}` makes a second module of its kind, and each runs all decorated jobs of the application, so they run twice.{{why}} Call it once, in the root module.',
      openConstructor:
        'Nothing stops a second `{{name}}` beside `{{slot}}` at run time, where `private` is gone. Make the constructor throw for anyone but the getter.',
      rewrite: '{{summary}}',
    },
  },
  create: (context) => reportFindings(context, 'no-duplicate-instance'),
});
