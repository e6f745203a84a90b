import { createRule, INCLUDE_LATENT, type Options, switches } from '../src/plugin/create-rule.js';
import { reportFindings } from '../src/plugin/report.js';

export default createRule<Options, string>({
  name: 'no-strong-listener-ref',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow long-lived objects that keep listeners with no working removal',
      preset: 'recommended',
    },
    hasSuggestions: true,
    schema: [
      switches({
        ...INCLUDE_LATENT,
        includeCallbacks: 'Also report hooks and handlers that are set once or kept by key.',
      }),
    ],
    defaultOptions: [{ includeLatent: false, includeCallbacks: false }],
    messages: {
      keptListener:
        '`{{slot}}` keeps a listener that cannot be removed, so its owner stays in memory and is still called after it has closed.{{why}} Return an unsubscribe function, or hold the listener weakly.',
      keptListeners:
        '`{{slot}}` collects listeners that cannot be removed, so their owners stay in memory and are still called after they have closed.{{why}} Return an unsubscribe function, or hold the listeners weakly.',
      neverMatches:
        'This searches `{{slot}}` for a function that is not the one stored there, so no listener is ever removed.{{why}} Keep the stored function and remove that one, or return an unsubscribe function.',
      neverRemoved:
        '`{{slot}}` outlives the code that adds this listener, and nothing removes it, so the listener keeps running and keeps all that it uses in memory.{{why}} Remove it on teardown.',
      removesAnother:
        'This listener stays on `{{slot}}`, because its removal passes a different function: each closure and each bind() is a new one.{{why}} Keep one function and pass it to both calls.',
      captureDiffers:
        'This listener stays on `{{slot}}`, because it is added and removed with different capture options.{{why}} Pass the same option to both calls.',
      deadHook:
        'This listener stays on `{{slot}}`, because its removal is in `{{hook}}`, which this version of Vue never calls.{{why}} Rename the hook.',
      neverFires:
        'This subscription stays on `{{slot}}`, because nothing calls next() on the subject that takeUntil waits for.{{why}} Call it on teardown.',
      neverCleared:
        'Nothing clears this `{{slot}}` when its owner ends, so its callback keeps running and keeps all that it uses in memory.{{why}} Clear it on teardown.',
      neverDisconnected:
        '`{{slot}}` outlives the code that observes it, and nothing disconnects this observer, so its callback keeps running and keeps all that it uses in memory.{{why}} Disconnect it on teardown.',
      rewrite: '{{summary}}',
    },
  },
  create: (context) => reportFindings(context, 'no-strong-listener-ref'),
});
