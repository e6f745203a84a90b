import { createRule, type Options } from '../src/plugin/create-rule.js';
import { reportFindings } from '../src/plugin/report.js';

export default createRule<Options, string>({
  name: 'no-eager-singleton',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow connections, timers and secret-needing clients made at import', preset: 'strict' },
    schema: [],
    messages: {
      connection:
        '`{{slot}}` opens a connection when this module is imported, so every build, test and script that imports it connects too. Open it on first use, or from the entry point.',
      timer:
        '`{{slot}}` starts a timer when this module is imported, which keeps every importing test and script from ending. Start it on first use, and offer a way to stop it.',
      worker:
        '`{{slot}}` starts a worker when this module is imported, also in tests and server rendering, where it may fail or never end. Start it on first use.',
      secret:
        '`{{slot}}` needs a secret when this module is imported, so a build or test without that secret can fail on the import. Make the client on first use.',
    },
  },
  create: (context) => reportFindings(context, 'no-eager-singleton'),
});
