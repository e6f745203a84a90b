import { describe, expect, it, vi } from 'vitest';
import { evaluate } from '../support/rewrite.js';
import { rewriteIn } from '../support/rewrite-project.js';

const HEAD =
  "import { readFile, writeFile } from 'node:fs/promises';\nimport { take, updater } from 'driver';\nlet busy = false;\n";
const job = (body, more = '') => `${HEAD}${more}export async function run() {\n  if (busy) return;\n${body}\n}\n`;

function outcomeOf(text, others = {}) {
  const { files, reasons } = rewriteIn('to-lazy', { 'job.js': text, ...others });
  return { text: files['job.js'], reason: reasons.join() };
}

function loaded(text, { others, ...driver } = {}) {
  const { text: after, reason } = outcomeOf(text, others);
  expect([reason, after === text]).toEqual(['', false]);
  const fs = { readFile: vi.fn(async () => 'text'), writeFile: vi.fn(async () => undefined) };
  return { ...evaluate(after, { 'node:fs/promises': fs, driver }), ...fs, after };
}

describe('a flag that a failure leaves up', () => {
  it('is lowered in a `finally`', async () => {
    const { run, writeFile, after } = loaded(job("  busy = true;\n  await writeFile('a', '');\n\n  busy = false;"));
    expect(after).toContain("  try {\n    await writeFile('a', '');\n  } finally {\n    busy = false;\n  }\n}");
    writeFile.mockRejectedValueOnce(new Error('full'));
    await expect(run()).rejects.toThrow('full');
    await Promise.all([run(), run()]);
    expect(writeFile).toHaveBeenCalledTimes(2);
  });

  it('is lowered by the error listener', () => {
    const listeners = {};
    const updater = { on: (event, listener) => (listeners[event] = listener), check: vi.fn() };
    const { check } = loaded(
      `${HEAD}updater.on('done', () => {\n  busy = false;\n});\nupdater.on('error', (error) => {\n  console.assert(error);\n});\nexport function check() {\n  if (busy) return;\n  busy = true;\n  updater.check();\n}\n`,
      { updater },
    );
    check();
    listeners.error(new Error('offline'));
    check();
    expect(updater.check).toHaveBeenCalledTimes(2);
  });

  it.each([
    ['may mean to', "  busy = true;\n  if (await readFile('stop')) return;\n  busy = false;"],
    [
      'may mean to',
      "  busy = true;\n  if (await readFile('more')) {\n    busy = false;\n    return run();\n  }\n  busy = false;",
    ],
    ['other code uses', "  busy = true;\n  const text = await readFile('a');\n  busy = false;\n  return text;"],
    ['uses up `queue`', "  busy = true;\n  await writeFile('a', queue.shift());\n  busy = false;"],
  ])('is refused with "%s" (%#)', (reason, body) =>
    expect(outcomeOf(job(body, 'export const queue = [];\n')).reason).toContain(reason),
  );
});

describe('a flag that is raised after a wait', () => {
  const guarded = (handler) =>
    `  busy = true;\n  try {\n    await writeFile('a', text);\n  }${handler} finally {\n    busy = false;\n  }`;

  it('is asked for again where a caller has only looked so far', async () => {
    const { run, writeFile, after } = loaded(job(`  const text = await readFile('a');\n${guarded('')}`));
    expect(after).toContain("await readFile('a');\n  if (busy) return;\n  busy = true;");
    await Promise.all([run(), run()]);
    expect(writeFile).toHaveBeenCalledTimes(1);
  });

  it.each([
    ['a bare `finally`', `  const text = await take();\n  if (!text) return;\n${guarded('')}`],
    ['a `catch` too', `  const text = await take();\n  if (!text) return;\n${guarded(' catch {\n    return;\n  }')}`],
    [
      'the wait in its `try`',
      "  try {\n    const text = await take();\n    if (!text) return;\n    busy = true;\n    await writeFile('a', text);\n  } finally {\n    busy = false;\n  }",
    ],
  ])('is raised first where a caller has taken something, with %s', async (_, body) => {
    const take = vi.fn(async () => 'item');
    const { run, writeFile } = loaded(job(body), { take });
    await Promise.all([run(), run()]);
    expect([take.mock.calls.length, writeFile.mock.calls.length]).toEqual([1, 1]);
    take.mockRejectedValueOnce(new Error('down')).mockResolvedValueOnce('');
    await expect(run()).rejects.toThrow('down');
    await run();
    await run();
    expect(writeFile).toHaveBeenCalledTimes(2);
  });
});

it('lets a caller that a flag turned away wait for the run', async () => {
  const text = job(
    "  busy = true;\n  try {\n    words = await readFile('a');\n  } finally {\n    busy = false;\n  }",
    'let words;\nexport async function lookUp() {\n  await run();\n  return words.length;\n}\n',
  );
  const { lookUp, readFile, after } = loaded(text);
  expect(after).not.toContain('busy');
  expect(await Promise.all([lookUp(), lookUp()])).toEqual([4, 4]);
  await lookUp();
  expect(readFile).toHaveBeenCalledTimes(2);
});
