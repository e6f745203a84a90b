import { createRule, INCLUDE_LATENT, type Options, switches } from '../src/plugin/create-rule.js';
import { reportFindings } from '../src/plugin/report.js';

export default createRule<Options, string>({
  name: 'no-mutable-global-state',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow state that other modules see change', preset: 'recommended' },
    hasSuggestions: true,
    schema: [
      switches({
        ...INCLUDE_LATENT,
        includePrivate: 'Also report reassigned module variables and static fields that are not exported.',
        includeDeliberate: 'Also report sharing that looks intended, such as globals that are published once.',
      }),
    ],
    defaultOptions: [{ includeLatent: false, includePrivate: false, includeDeliberate: false }],
    messages: {
      reassignedExport:
        '`{{slot}}` is exported and reassigned after load, so what an importer reads depends on what ran before, and any copy of it goes stale.{{why}} Export a function that returns it, or a holder.',
      staleExport:
        '`{{slot}}` is exported by value at load and reassigned later, so importers keep its first value for ever.{{why}} Export a function that returns it.',
      replacedModule:
        '`{{slot}}` is replaced after load, so early and late importers get different values.{{why}} Export a function or a promise.',
      reassignedStatic:
        '`{{slot}}` is a public static that is reassigned at run time, so one caller changes it for every instance and importer.{{why}} Keep it on the instance, or in a holder.',
      staticThis:
        '`{{slot}}` is set on the class, which is what `this` is in a static method, while only instances read that field.{{why}} Set it on the instance.',
      mergedRequest:
        'This merges a request into the live `{{slot}}` before a step that can fail, so a rejected change stays in force for everyone.{{why}} Try it on a copy, and merge once it has passed.',
      perInstance:
        "`{{slot}}` is one variable for the whole module but is given each instance's data, so all of them go on with the last one's.{{why}} Keep it on the instance.",
      perCall:
        "`{{slot}}` is one variable for the whole module but is given each call's data, so after a wait a call can go on with another's.{{why}} Make it a local variable.",
      private:
        '`{{slot}}` is reassigned after load, so its value carries over between callers and between tests.{{why}} Keep it in a holder, which can be reset, or pass it in.',
      mutatedExport:
        '`{{slot}}` is exported and changed in place, so what an importer sees depends on what ran before, and any importer can change it too.{{why}} Keep it private behind functions.',
      mutatedImport:
        '`{{slot}}` belongs to another module, and this changes it for all its importers.{{why}} Change a copy, or call a function of that module.',
      mergedDefaults:
        "This merges into the shared `{{slot}}` itself, so one call's values stay for every later call.{{why}} Merge into a new object.",
      shallowCopy:
        'A shallow copy shares its nested objects with `{{slot}}`, so this changes `{{slot}}` for every later user.{{why}} Copy the nested object too.',
      aliased:
        'This can be the shared `{{slot}}` itself and not a copy, so the change stays for every later user.{{why}} Copy it first.',
      reordered:
        'This can reorder the shared `{{slot}}` in place, for every importer.{{why}} Copy it first, or use `toSorted` or `toReversed`.',
      writtenGlobal:
        '`{{slot}}` is overwritten at run time, so what any other code reads there depends on what ran before.{{why}} Pass the value in, or keep it in a module.',
      rewrite: '{{summary}}',
    },
  },
  create: (context) => reportFindings(context, 'no-mutable-global-state'),
});
