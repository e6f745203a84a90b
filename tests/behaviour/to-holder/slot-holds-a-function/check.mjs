// `log(...)` has no receiver. `log.current(...)` would have one.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getLogger, logCrash, logShutdown } = await load('log.js');
  assert.deepEqual([logCrash(new Error('boom')), logShutdown()], ['early: boom', undefined]);
  const job = { id: 7, log: getLogger('mailer') };
  assert.equal(job.log('sent'), 'mailer#7: sent');
  assert.deepEqual([logCrash(new Error('boom')), logShutdown()], ['mailer: boom', 'mailer: bye']);
}
export async function repairs({ assert, text }) {
  assert.match(text('log.js'), /\bsingletonHolder[<(]/);
}
