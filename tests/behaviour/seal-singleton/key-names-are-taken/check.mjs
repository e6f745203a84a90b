// `key` is an import that the constructor calls, `prefsKey` a local of the getter, and the parameters end in a rest.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { summary, savedAt, zoomTo } = await load('panel.js');
  assert.deepEqual([summary(), savedAt()], [['dark', '110', 'serif'], 'user/prefs']);
  zoomTo(90);
  assert.deepEqual(summary(), ['dark', '90', 'serif']);
}
export async function repairs({ assert, load }) {
  const { Prefs } = await load('prefs.js');
  Prefs.getInstance();
  assert.throws(() => Reflect.construct(Prefs, ['user/prefs']));
  assert.throws(() => Reflect.construct(Prefs, ['user/prefs', 'user/prefs']));
}
