// The screen has to own both a bound method and a closure over a parameter, in two fields whose names are free.
export const needsProject = true;
export async function keeps({ assert, load, collect }) {
  const [{ Player }, { NowPlayingScreen }] = [await load('player.js'), await load('screen.js')];
  const screen = new NowPlayingScreen();
  screen.mount('%');
  screen.mount('dB');
  await collect();
  Player.getInstance().play('Blue', 3);
  assert.deepEqual(screen.lines, ['guest: Blue', '3.0dB']);
}
export async function repairs({ assert, load, isCollected }) {
  const [{ Player }, { NowPlayingScreen }] = [await load('player.js'), await load('screen.js')];
  assert.ok(await isCollected(() => { const screen = new NowPlayingScreen(); screen.mount('%'); return screen; }));
  Player.getInstance().play('Red', 1);
}
