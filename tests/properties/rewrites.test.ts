import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Project } from '../../src/project/project.js';
import { findingsIn } from '../../src/standalone/findings.js';
import { parseModel } from '../../src/standalone/parse.js';
import { rulesRepairedBy } from '../../src/standalone/repair.js';
import { deferred } from '../support/deferred.js';
import { evaluate, rewrite } from '../support/rewrite.js';
import { typeErrors } from '../support/type-errors.js';
import { choices, DRIVER_TYPES, programOf } from './singletons.js';

const SEED = 20_261;
const RUNS = Number(process.env.PROPERTY_RUNS ?? 150);

const RULES = rulesRepairedBy(['to-lazy']).filter(({ rule }) => rule !== 'prefer-lazy');
const rewritten = ({ path, text }) => rewrite('to-lazy', text, { path, runtime: null });
const faultsIn = ({ path, text }) =>
  findingsIn(new Project(parseModel(path, text)), RULES).map(({ rule, finding }) => `${rule} ${finding.messageId}`);
const settled = () => new Promise((resolve) => setImmediate(resolve));

/** Runs a program against a driver whose every `open` stays pending until the test ends it. */
function start(text) {
  const world = { events: [], opening: [], links: [] };
  const create = () => {
    const link = {
      id: world.links.length,
      isOpen: false,
      async open() {
        world.opening.push(deferred());
        await world.opening.at(-1).promise;
        link.isOpen = true;
      },
      use: () => (world.events.push(`use ${link.id}`), link),
    };
    world.links.push(link);
    world.events.push('create');
    return link;
  };
  const connect = async () => {
    const link = create();
    await link.open();
    return link;
  };
  const program = evaluate(text, { driver: { create, connect, log: (event) => world.events.push(event) } });
  const end = (fails) => world.opening.shift()?.[fails ? 'reject' : 'resolve'](new Error('refused'));
  return { ...program, ...world, end };
}

async function sequentialTrace(text, steps) {
  const run = start(text);
  for (const step of steps) {
    if (step === 'reset') run.reset();
    else {
      const outcome = run.get().then(({ id }) => `got ${id}`, String);
      run.events.push('called');
      run.end(step === 'fail');
      run.events.push(await outcome);
    }
  }
  return run.events;
}

it('repairs every generated getter, once and for all, in the style of its file', () => {
  fc.assert(
    fc.property(choices, (choice) => {
      const program = programOf(choice);
      const { text, reasons } = rewritten(program);
      expect(faultsIn(program), program.text).toHaveLength(1);
      expect(reasons, program.text).toEqual([]);
      expect(faultsIn({ ...program, text }), text).toEqual([]);
      expect(rewritten({ ...program, text }).text).toBe(text);
      for (const comment of program.text.match(/\/\/.*/g) ?? []) expect(text).toContain(comment);
      expect(/[^\r]\n/.test(text)).toBe(!choice.style.crlf);
      expect(/;\r?$/m.test(text), text).toBe(choice.style.semicolons);
    }),
    { seed: SEED, numRuns: RUNS },
  );
});

it('keeps sequential use as it was', async () => {
  await fc.assert(
    fc.asyncProperty(choices, fc.array(fc.constantFrom('get', 'get', 'fail', 'reset')), async (choice, wanted) => {
      // In these getters, what follows a failure is itself the fault.
      const failsBadly = /published|busyFlag|promise/.test(choice.yields);
      const steps = wanted.filter((step) => step !== 'fail' || !failsBadly);
      const program = programOf(choice);
      const { text } = rewritten(program);
      expect(await sequentialTrace(text, steps), text).toEqual(await sequentialTrace(program.text, steps));
    }),
    { seed: SEED, numRuns: RUNS },
  );
});

it('runs one set-up at a time, shows nothing half built, and retries, in any interleaving', async () => {
  const steps = fc.array(fc.constantFrom('get', 'get', 'tick', 'tick', 'settle', 'fail', 'succeed'), {
    minLength: 8,
    maxLength: 30,
  });
  await fc.assert(
    fc.asyncProperty(choices, steps, async (choice, script) => {
      const { text } = rewritten(programOf(choice));
      const run = start(text);
      const outcomes = [];
      const call = () =>
        outcomes.push(
          run.get().then(
            (link) => ({ link, wasOpen: link.isOpen }),
            (error) => ({ error }),
          ),
        );
      for (const step of [...script, 'succeed', 'settle', 'get', 'succeed']) {
        if (step === 'get') call();
        else if (step === 'tick') await null;
        else if (step === 'settle') await settled();
        else run.end(step === 'fail');
        expect(run.opening.length, text).toBeLessThanOrEqual(1);
      }
      const results = await Promise.all(outcomes);
      const [link, other] = run.links.filter(({ isOpen }) => isOpen);
      expect([results.at(-1).link, other], text).toEqual([link, undefined]);
      for (const result of results)
        expect(result.error?.message ?? result, text).toBeOneOf(['refused', { link, wasOpen: true }]);
    }),
    { seed: SEED, numRuns: RUNS },
  );
});

it('keeps the types right under strict', () => {
  const programs = fc
    .sample(choices, { seed: SEED, numRuns: RUNS })
    .map((choice) => programOf({ ...choice, format: 'ts' }));
  const errorsOf = (texts) =>
    typeErrors({
      'driver.d.ts': DRIVER_TYPES,
      ...Object.fromEntries(texts.map((text, index) => [`p${index}.ts`, text])),
    });
  expect(errorsOf(programs.map(({ text }) => text))).toEqual([]);
  expect(errorsOf(programs.map((program) => rewritten(program).text))).toEqual([]);
});

it('finds the same in a getter however it is spelt', () => {
  fc.assert(
    fc.property(choices, choices, (choice, { name, test, guard, emptyValue, format, style }) => {
      const respelt = programOf({ ...choice, name, test, guard, emptyValue, format, style });
      expect(faultsIn(respelt), respelt.text).toEqual(faultsIn(programOf(choice)));
    }),
    { seed: SEED, numRuns: RUNS },
  );
});
