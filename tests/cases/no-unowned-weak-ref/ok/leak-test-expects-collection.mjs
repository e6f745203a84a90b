import assert from 'node:assert';
import test from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { Editor } from './editor.mjs';
test('an editor is released', async () => {
  const ref = new WeakRef(new Editor());
  await setImmediate();
  globalThis.gc();
  assert.equal(ref.deref(), undefined);
});
