// `has` then `get(...)!`: once the values are weak, `has` no longer says that there is an element.
const heading = () => ({ scrolled: 0, scrollIntoView() { this.scrolled++; } });

export async function keeps({ assert, load, collect }) {
  const { registerAnchor, jumpTo } = await load('anchors.js');
  const [earlier, intro] = [heading(), heading()];
  registerAnchor('intro', earlier);
  registerAnchor('intro', intro);
  registerAnchor('gone', heading());
  await collect();
  assert.deepEqual([jumpTo('intro'), jumpTo('other'), earlier.scrolled, intro.scrolled], [true, false, 0, 1]);
  assert.doesNotThrow(() => jumpTo('gone'));
}
export async function repairs({ assert, load, isCollected }) {
  const { registerAnchor, jumpTo } = await load('anchors.js');
  assert.ok(await isCollected(() => { const element = heading(); registerAnchor('faq', element); return element; }));
  assert.equal(jumpTo('faq'), false);
}
