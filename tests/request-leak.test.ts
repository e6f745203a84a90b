import * as asyncHooks from 'node:async_hooks';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import * as http from 'node:http';
import { text } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { lint } from './support/lint.js';
import { evaluate } from './support/rewrite.js';

// The programs are the ones on the rule's page, so the page cannot promise what does not happen.
const page = readFileSync(new URL('../docs/rules/no-shared-request-state.md', import.meta.url), 'utf8');
const example = (verdict) => new RegExp(`\`\`\`js ${verdict}\\r?\\n([^]*?)\`\`\``).exec(page)[1];

/** Ada's request waits for its orders until Bob's has arrived and asked for its own. */
async function overlappingAnswers(source) {
  const waiting = [];
  const loadOrders = () =>
    new Promise((resolve) => {
      waiting.push(resolve);
      server.emit('waiting');
    });
  const { server } = evaluate(source, {
    'node:http': http,
    'node:async_hooks': asyncHooks,
    './orders.js': { loadOrders },
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    const answers = [];
    for (const user of ['Ada', 'Bob']) {
      const request = http.get({
        host: '127.0.0.1',
        port: server.address().port,
        agent: false,
        headers: { 'x-user': user },
      });
      answers.push(once(request, 'response').then(([response]) => text(response)));
      await once(server, 'waiting');
    }
    for (const resolve of waiting) resolve([]);
    return await Promise.all(answers);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

const rulesReporting = (source) => lint(source, 'src/shop.js', { preset: 'recommended' }).map(({ ruleId }) => ruleId);

describe('two overlapping requests', () => {
  it("give Ada Bob's answer with the code that the rule reports", async () => {
    expect(await overlappingAnswers(example('reported'))).toEqual(['Bob has 0 orders', 'Bob has 0 orders']);
    expect(rulesReporting(example('reported'))).toEqual(['singletons/no-shared-request-state']);
  });

  it('each get their own answer after the documented repair', async () => {
    expect(await overlappingAnswers(example('accepted'))).toEqual(['Ada has 0 orders', 'Bob has 0 orders']);
    expect(rulesReporting(example('accepted'))).toEqual([]);
  });
});
