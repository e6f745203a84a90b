import { createRule, type Options } from '../src/plugin/create-rule.js';
import { reportFindings } from '../src/plugin/report.js';

export default createRule<Options, string>({
  name: 'no-shared-request-state',
  meta: {
    type: 'problem',
    docs: { description: "Disallow one request's data in state that all requests share", preset: 'recommended' },
    schema: [],
    messages: {
      sharedSlot:
        "`{{slot}}` is shared by all requests but is given one request's data, so another request can be served with it. Keep the value with the request: pass it along, or use AsyncLocalStorage.",
      sharedSettings:
        "`{{slot}}` is shared by all requests but is set up with one request's data, so another request can run with it. Make one for each request, or pass the value with each call.",
    },
  },
  create: (context) => reportFindings(context, 'no-shared-request-state'),
});
