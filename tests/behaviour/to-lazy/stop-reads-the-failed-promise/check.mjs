// The promise also says that something was started. Cleared on failure, stop() leaves the child running.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { sidecar, children } = (await load('sidecar.cjs')).default;
  await assert.rejects(sidecar.start(), /unhealthy/);
  await sidecar.stop();
  assert.equal(children.size, 0);
}
