export const disk = { version: 1 };
let prefs;
export async function getPrefs({ force = false } = {}) {
  if (!prefs || force) {
    const { version } = disk;
    await new Promise((done) => setTimeout(done, 2));
    prefs = { version };
  }
  return prefs;
}
