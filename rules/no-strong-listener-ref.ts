import { createRule, type Options, switches } from '../src/plugin/create-rule.js';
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
      switches({ includeCallbacks: 'Also report hooks and handlers, whose names do not say that they are listeners.' }),
    ],
    defaultOptions: [{ includeCallbacks: false }],
    messages: {
      keptListener:
        '`{{slot}}` keeps a listener that cannot be removed, so its owner stays in memory and is still called after it has closed. Return an unsubscribe function, or hold the listener weakly.',
      keptListeners:
        '`{{slot}}` collects listeners that cannot be removed, so their owners stay in memory and are still called after they have closed. Return an unsubscribe function, or hold the listeners weakly.',
      neverMatches:
        'This searches `{{slot}}` for a function that is not the one stored there, so no listener is ever removed. Keep the stored function and remove that one, or return an unsubscribe function.',
      neverRemoved:
        '`{{slot}}` outlives the code that adds this listener, and nothing removes it, so the listener keeps running and keeps all that it uses in memory. Remove it on teardown.',
      removesAnother:
        'This listener stays on `{{slot}}`, because its removal passes a different function: each closure and each bind() is a new one. Keep one function and pass it to both calls.',
      captureDiffers:
        'This listener stays on `{{slot}}`, because it is added and removed with different capture options. Pass the same option to both calls.',
      rewrite: '{{summary}}',
    },
  },
  create: (context) => reportFindings(context, 'no-strong-listener-ref'),
});
