import { FFmpeg } from '@ffmpeg/ffmpeg';
let ready: Promise<FFmpeg> | null = null;
export function getFFmpeg() {
  return (ready ??= (async () => {
    const ffmpeg = new FFmpeg();
    await ffmpeg.load();
    return ffmpeg;
  })().catch((e) => { ready = null; throw e; }));
}
