import { FFmpeg } from '@ffmpeg/ffmpeg';
let ffmpeg: FFmpeg | null = null;
export const getFFmpeg = async () => {
  if (ffmpeg) return ffmpeg;
  ffmpeg = new FFmpeg();
  if (!ffmpeg.loaded) await ffmpeg.load({ coreURL: '/core.js' });
  return ffmpeg;
};
