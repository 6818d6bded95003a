import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startCommand } from '../command.ts';
import { scratchFolder } from '../scratch.ts';
import { hear, SAMPLE_RATE, secondOfShade } from './clips.ts';

// Each player gives `sound` and `picture` as lists of `{ ms, second }`: when it plays something, and what.
const PATIENCE = { timeout: 60_000, killSignal: 'SIGKILL' };
const FRAME_RATE = 20;

async function run(command) {
  const { code, signal, stdout, stderr } = await startCommand(command, PATIENCE).ended;
  if (code !== 0) throw new Error(`${command[0]} ended with ${code ?? signal}: ${stderr}`);
  return stdout;
}

/** Plays until the hub says that the stream has ended. */
export async function playInFfmpeg(url, protocol, { hasPicture, seekMs = 0 }) {
  const folder = scratchFolder();
  const [soundFile, pictureFile] = [join(folder, 'sound'), join(folder, 'picture')];
  const pictureFilter = `fps=${FRAME_RATE}:start_time=0,scale=1:1:flags=area,format=yuv444p`;
  await run([
    ...[
      'ffmpeg',
      '-v',
      'error',
      '-nostdin',
      '-rtsp_transport',
      protocol,
      '-analyzeduration',
      500_000,
      '-fpsprobesize',
      0,
    ],
    ...(seekMs ? ['-ss', seekMs / 1000] : []),
    ...['-i', url, '-af', 'aresample=async=1:first_pts=0:min_hard_comp=0.01', '-ac', 1, '-ar', SAMPLE_RATE],
    ...['-f', 's16le', soundFile],
    ...(hasPicture ? ['-vf', pictureFilter, '-f', 'rawvideo', pictureFile] : []),
  ]);
  const shades = hasPicture ? [...readFileSync(pictureFile)].filter((_, index) => index % 3 === 0) : [];
  return {
    sound: hear(readFileSync(soundFile), seekMs),
    picture: shades.map((luma, index) => ({ ms: seekMs + (index * 1000) / FRAME_RATE, second: secondOfShade(luma) })),
  };
}

/** Plays the start, seeks, and plays to the end. */
export async function playInGstreamer(url, protocol, seekMs) {
  const output = await run(['/usr/bin/python3', join(import.meta.dirname, 'gstreamer.py'), url, protocol, seekMs]);
  const buffers = output.trim().split('\n').map(JSON.parse);
  const [before, after] = [false, true].map((wanted) => {
    const of = (kind) => buffers.filter((buffer) => buffer.kind === kind && buffer.afterSeek === wanted);
    const bytesOf = ({ data }) => Buffer.from(data, 'base64');
    const lumaOf = (frame) => frame.reduce((sum, value) => sum + value) / frame.length;
    return {
      sound: hear(Buffer.concat(of('audio').map(bytesOf)), of('audio')[0]?.ms),
      picture: of('video').map((buffer) => ({ ms: buffer.ms, second: secondOfShade(lumaOf(bytesOf(buffer))) })),
    };
  });
  return { before, after };
}
