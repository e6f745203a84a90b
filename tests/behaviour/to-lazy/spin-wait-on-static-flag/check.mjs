export async function keeps({ assert, load }) {
  const { Classifier, gpu } = await load('classifier.js');
  const [a, b] = await Promise.all([Classifier.model(), Classifier.model()]);
  assert.ok(a === b && a === (await Classifier.model()));
  assert.deepEqual([a.label(3), gpu.uploads], ['odd', 1]);
}
export async function repairs({ assert, load, failNextTimer, sleep }) {
  const { Classifier } = await load('classifier.js');
  failNextTimer();
  await assert.rejects(Classifier.model(), /outage/);
  assert.equal(await Promise.race([Classifier.model().then((model) => model.label(2)), sleep(700, 'stuck')]), 'even');
}
