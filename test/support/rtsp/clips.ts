import { encode } from '../media/ffmpeg.ts';

// In a clip, each second has a tone and a shade of grey of its own, so decoded content tells its position.
export const CLIP_SECONDS = 8;
export const SAMPLE_RATE = 8000;
const SOUND = `aevalsrc=0.5*sin(2*PI*t*(400+200*floor(t))):s=44100:c=stereo:d=${CLIP_SECONDS}`;
// The noise makes pictures too large for one packet.
const PICTURE = `color=s=160x120:r=20:d=${CLIP_SECONDS},geq=lum=40+22*floor(T)+30*(random(1)-0.5):cb=128:cr=128`;

export const soundClip = (extension, ...args) => encode(extension, ['-f', 'lavfi', '-i', SOUND, ...args]);

/** It has a key frame at each whole second. */
export const videoClip = (extension, ...args) =>
  encode(extension, [
    '-f',
    'lavfi',
    '-i',
    PICTURE,
    '-f',
    'lavfi',
    '-i',
    SOUND,
    '-g',
    '20',
    '-sc_threshold',
    '1000000000',
    ...args,
  ]);

export const secondOfShade = (luma) => Math.round((luma - 40) / 22);

/** For each 20 ms of mono samples that has one of the clip's tones, its time and the second that the tone is of. */
export function hear(bytes, startMs = 0) {
  const length = SAMPLE_RATE / 50;
  const heard = [];
  for (let first = 0; (first + length) * 2 <= bytes.length; first += length) {
    const strengths = Array.from({ length: CLIP_SECONDS }, (_, second) => {
      let [real, imaginary] = [0, 0];
      for (let index = 0; index < length; index++) {
        const angle = (2 * Math.PI * (400 + 200 * second) * index) / SAMPLE_RATE;
        const sample = bytes.readInt16LE((first + index) * 2) / 32_768;
        real += sample * Math.cos(angle);
        imaginary += sample * Math.sin(angle);
      }
      return (2 * Math.hypot(real, imaginary)) / length;
    });
    const strongest = Math.max(...strengths);
    if (strongest > 0.2)
      heard.push({ ms: startMs + (first * 1000) / SAMPLE_RATE, second: strengths.indexOf(strongest) });
  }
  return heard;
}
