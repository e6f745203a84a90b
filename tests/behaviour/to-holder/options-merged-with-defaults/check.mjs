export async function keeps({ assert, load }) {
  const { flagClient, environment, dispose, notes } = await load('flags.js');
  assert.throws(environment, /first/);
  const first = flagClient({ environment: 'qa' });
  assert.equal(flagClient({ environment: 'live', pollSeconds: 1 }), first);
  assert.deepEqual([first.options, environment()], [{ environment: 'qa', pollSeconds: 30 }, 'qa']);
  dispose();
  assert.equal(flagClient({ environment: 'live', pollSeconds: 1 }).options.pollSeconds, 1);
  assert.deepEqual(notes, ['flags for qa', 'flags for live']);
}
export async function repairs({ assert, text }) {
  assert.match(text('flags.ts'), /\bsingletonHolder[<(]/);
}
