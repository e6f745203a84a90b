const video = (src) => ({ src, pauses: 0, muted: false, pause() { this.pauses++; } });
export async function keeps({ assert, load, collect }) {
  const { Playback } = await load('playback.js');
  assert.equal(Playback.nowPlaying, null);
  const [intro, demo] = [video('intro'), video('demo')];
  [intro, intro, demo].forEach((each) => Playback.claim(each));
  await collect();
  assert.deepEqual([Playback.mute(), intro.pauses, intro.muted, demo.muted], [true, 1, false, true]);
  assert.equal(Playback.nowPlaying, demo);
  assert.equal(Playback.summary(), 'demo after 1');
}
export async function repairs({ assert, load, isCollected }) {
  const { Playback } = await load('playback.js');
  assert.ok(await isCollected(() => { const gone = video('ad'); Playback.claim(gone); return gone; }));
  assert.equal(Playback.nowPlaying, null);
  Playback.claim(video('next'));
}
