export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  let clicking = false;
  Object.defineProperty(globalThis, 'navigator', { configurable: true, value: { mediaDevices: { async getUserMedia() {
    const allowed = clicking;
    await sleep(3);
    if (!allowed) throw new Error('NotAllowedError');
    return { live: true };
  } } } });
  const { preview, onRecordClick } = await load('recorder.js');
  assert.equal(await preview(), null);
  clicking = true;
  const recording = onRecordClick(); // straight after the failure, and within the click's own tick
  clicking = false;
  assert.deepEqual(await recording, [{ live: true }, { live: true }]);
}
export async function repairs({ assert, load, sleep }) {
  let prompts = 0;
  Object.defineProperty(globalThis, 'navigator', { configurable: true, value: { mediaDevices: { async getUserMedia() { prompts++; await sleep(3); return {}; } } } });
  await (await load('recorder.js')).onRecordClick();
  assert.equal(prompts, 1);
}
