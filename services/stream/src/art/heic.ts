import { execFile } from 'node:child_process';
import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { HearthError } from '@hearth/contracts';
import { systemErrorCode } from '@hearth/runtime';
import type { Metadata } from 'sharp';

/** One program, which libheif has renamed. */
const PROGRAMS = ['heif-dec', 'heif-convert'];
const TIME_LIMIT_MS = 60_000;

/** Phones record a rotation twice: in these boxes, which the decoder obeys, and in EXIF, which must then be ignored. */
export function isTurnedByDecoder(heic: Buffer): boolean {
  return heic.includes('irot') || heic.includes('imir');
}

/** A HEIC file's main image, in a format that sharp can decode. Its own build has no HEVC. */
export async function decodeHeic(heic: Buffer, { hasAlpha, pagePrimary = 0 }: Metadata): Promise<Buffer> {
  // PNG is far slower to write, so it is used only to keep transparency.
  const extension = hasAlpha ? 'png' : 'jpg';
  const folder = await mkdtemp(join(tmpdir(), 'hearth-heic-'));
  try {
    await writeFile(join(folder, 'in.heic'), heic);
    await convert(['-q', '95', 'in.heic', `out.${extension}`], folder);
    // The images of a file that has several are numbered.
    const numbered = `out-${pagePrimary + 1}.${extension}`;
    return await readFile(join(folder, (await readdir(folder)).includes(numbered) ? numbered : `out.${extension}`));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function convert(args: string[], cwd: string): Promise<void> {
  for (const program of PROGRAMS) {
    try {
      await promisify(execFile)(program, args, { cwd, timeout: TIME_LIMIT_MS, killSignal: 'SIGKILL' });
      return;
    } catch (error) {
      // A missing program shows as EACCES when PATH has a folder that this user may not enter.
      if (!['ENOENT', 'EACCES'].includes(systemErrorCode(error) ?? '')) throw error;
    }
  }
  throw new HearthError(
    'unavailable',
    'HEIC thumbnails need the heif-convert or heif-dec program; run "hearth setup", or install libheif\'s tools',
  );
}
