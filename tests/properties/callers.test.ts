import fc from 'fast-check';
import { expect, it } from 'vitest';
import { deferred } from '../support/deferred.js';
import { evaluate } from '../support/rewrite.js';
import { rewriteIn } from '../support/rewrite-project.js';
import { filesOf, isShareable, services } from './services.js';

const SEED = 20_262;
const RUNS = Number(process.env.PROPERTY_RUNS ?? 120);
const INTERLEAVINGS = 12;

const settled = () => new Promise((resolve) => setImmediate(resolve));

const call = fc.record({
  getter: fc.constantFrom('get', 'getToo'),
  tenant: fc.constantFrom('a', 'a', 'b'),
  isForced: fc.constantFrom(false, false, true),
  willFail: fc.constantFrom(false, false, false, true),
});
const scripts = fc.array(
  fc.oneof({ weight: 2, arbitrary: call }, { weight: 2, arbitrary: fc.constantFrom('wait', 'wait', 'switch') }),
  {
    minLength: 6,
    maxLength: 16,
    size: 'max',
  },
);

/**
 * Plays a script. An attempt ends two waits after it starts, and fails if the step that started it says so. For each
 * caller: what it got, what a set-up of its own would have made, and whether it had to wait.
 */
async function play(files, { tenant: tenancy, force }, script) {
  const [attempts, callers] = [[], []];
  const world = { time: 0, versions: { a: 0, b: 0 }, willFail: false, overlaps: 0 };
  const connect = (tenant, user) => {
    const view = `${tenant}, ${user}, version ${world.versions[tenant]}`;
    world.overlaps += attempts.filter((other) => !other.hasEnded && other.view === view).length;
    attempts.push({ ...deferred(), view, endsAt: world.time + 2, fails: world.willFail });
    return attempts.at(-1).promise;
  };
  const service = evaluate(files['service.js'], { driver: { connect, log() {} } });
  const main = evaluate(files['main.js'], { './service.js': service });
  async function wait() {
    await settled();
    world.time++;
    for (const attempt of attempts.filter(({ endsAt }) => endsAt === world.time)) {
      attempt.hasEnded = true;
      if (attempt.fails) attempt.reject(new Error(attempt.view));
      else attempt.resolve({ view: attempt.view });
      await settled();
    }
  }
  for (const [index, step] of [...script, 'wait', 'wait'].entries()) {
    if (step === 'wait') await wait();
    else if (step === 'switch') {
      await settled();
      main.switchTo(`user ${index}`);
    } else {
      const [tenant, isForced] = [tenancy === 'none' ? 'a' : step.tenant, step.isForced && force !== 'none'];
      // A caller forces a fresh attempt because it has just changed what that reads.
      if (isForced) world.versions[tenant]++;
      world.willFail = step.willFail;
      const caller = { own: `${tenant}, ${main.user()}, version ${world.versions[tenant]}`, askedAt: world.time };
      const note = (got, failed) => Object.assign(caller, { got, failed, hasWaited: world.time > caller.askedAt });
      main[step.getter](tenant, isForced).then(
        (link) => note(link?.view, false),
        (error) => note(error.message, true),
      );
      callers.push(caller);
    }
  }
  return { callers, attempts, overlaps: world.overlaps };
}

/** What is wrong with the outcomes of a rewritten program, given those of the original. */
function faultsOf(before, after) {
  return after.callers.flatMap(({ got, own, failed, hasWaited }, index) => {
    const original = before.callers[index];
    if (hasWaited === undefined) return `caller ${index} never got an answer`;
    if (hasWaited) return got === own ? [] : `caller ${index} waited, and got ${got} for ${own}`;
    // Both programs let an attempt that ends after a reset fill the slot, so a cached value may be any that was made.
    const wasMade = after.attempts.some(({ view, fails }) => view === got && !fails);
    const isOwnTenant = got?.[0] === own[0] || got === original.got;
    return !failed && wasMade && isOwnTenant ? [] : `caller ${index} found ${got} for ${own}`;
  });
}

it('gives each caller what it would have made itself, or leaves the program alone', async () => {
  await fc.assert(
    fc.asyncProperty(
      services,
      fc.array(scripts, { minLength: INTERLEAVINGS, maxLength: INTERLEAVINGS }),
      async (choice, plays) => {
        const original = filesOf(choice);
        const { files, reasons } = rewriteIn('to-lazy', original, 'service.js');
        const text = files['service.js'];
        // Only a plain promise can be started afresh for one caller.
        const isShared = isShareable(choice) && !(choice.force === 'inGuard' && reasons.join().includes('force'));
        expect(text !== original['service.js'], `${reasons.join()}\n${text}`).toBe(isShared);
        expect(reasons.length === 0, text).toBe(isShared);
        for (const script of isShared ? plays : []) {
          const [before, after] = [await play(original, choice, script), await play(files, choice, script)];
          expect([...faultsOf(before, before), ...faultsOf(before, after)], text).toEqual([]);
          if (choice.switching !== 'never' && script.includes('switch')) continue;
          expect(after.overlaps, text).toBe(0);
          // Where nothing fails or changes, every caller gets just what it got before.
          if (script.every(({ willFail }) => !willFail))
            expect(
              after.callers.map(({ got }) => got),
              text,
            ).toEqual(before.callers.map(({ got }) => got));
        }
      },
    ),
    { seed: SEED, numRuns: RUNS },
  );
});

const PLAIN = { home: 'object', guard: 'block', setUp: 'direct', tenant: 'none', force: 'none', switching: 'never' };

it.each([
  { tenant: 'ignored' },
  { force: 'inGuard' },
  { force: 'byReset' },
  { switching: 'resetInMain' },
  { switching: 'noReset' },
])('would catch a rewrite that shared an attempt in spite of %o', async (hazard) => {
  const choice = { ...PLAIN, ...hazard };
  const original = filesOf(choice);
  const shared = original['service.js'].replace(
    /await (connect\(.*\));/,
    'await (pending ??= $1.finally(() => (pending = null)));',
  );
  const careless = { ...original, 'service.js': `${shared}let pending;\n` };
  const faults = [];
  for (const script of fc.sample(scripts, { seed: SEED, numRuns: INTERLEAVINGS }))
    faults.push(...faultsOf(await play(original, choice, script), await play(careless, choice, script)));
  expect(faults).not.toEqual([]);
});
