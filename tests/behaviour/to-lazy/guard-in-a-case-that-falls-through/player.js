export const stats = { loads: 0 };
export const played = [];
let decoder;

async function loadDecoder() {
  stats.loads++;
  await wait(3);
  return { ready: true };
}

export async function play(track) {
  switch (track.format) {
    case 'flac':
      if (!decoder) {
        decoder = await loadDecoder();
        if (!decoder.ready) break;
      }
    // falls through
    case 'wav':
      played.push(track.name);
      return 'playing';
    default:
  }
  return 'unsupported';
}
export const mix = (tracks) => Promise.all(tracks.map((track) => play(track)));

function wait(ms) {
  return new Promise((done) => setTimeout(done, ms));
}
