import { createRule, INCLUDE_LATENT, type Options, switches } from '../src/plugin/create-rule.js';
import { reportFindings } from '../src/plugin/report.js';

export default createRule<Options, string>({
  name: 'no-shared-request-state',
  meta: {
    type: 'problem',
    docs: { description: "Disallow one request's data in state that all requests share", preset: 'recommended' },
    schema: [switches(INCLUDE_LATENT)],
    defaultOptions: [{ includeLatent: false }],
    messages: {
      sharedSlot:
        "`{{slot}}` is shared by all requests but is given one request's data, so another request can be served with it.{{why}} Keep the value with the request: pass it along, or use AsyncLocalStorage.",
      sharedSettings:
        "`{{slot}}` is shared by all requests but is set up with one request's data, so another request can run with it.{{why}} Make one for each request, or pass the value with each call.",
      sharedCache:
        "`{{slot}}` is shared by all requests but caches the answer to one visitor's query, so the next visitor is served it.{{why}} Make a client for each request.",
      toggled:
        '`{{slot}}` is set for the whole process during a wait, so other requests run with it, and may reset it too early.{{why}} Pass the setting to the call that needs it.',
    },
  },
  create: (context) => reportFindings(context, 'no-shared-request-state'),
});
