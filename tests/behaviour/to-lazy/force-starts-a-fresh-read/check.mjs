export async function keeps({ assert, load }) {
  const m = await load('prefs.js');
  const first = m.getPrefs();
  m.disk.version = 2;
  assert.equal((await m.getPrefs({ force: true })).version, 2);
  await first;
  assert.equal((await m.getPrefs()).version, 2);
}
