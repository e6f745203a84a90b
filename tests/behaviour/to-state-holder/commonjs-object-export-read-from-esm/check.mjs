export const needsProject = true;
export async function keeps({ assert, load }) {
  const { main } = await load('cli.mjs');
  assert.deepEqual([main([]), main(['-v']), main([])], ['INFO false', 'DEBUG true', 'DEBUG true']);
  assert.throws(() => main(['--shout']), /no level shout, still debug$/);
}
export async function repairs({ assert, load }) {
  const { level, setLevel } = (await load('lib/log-level.cjs')).default;
  setLevel('error');
  assert.equal(level.current, 'error');
}
