import type { Container } from '@hearth/contracts';
import readExif from 'exif-reader';
import sharp, { type Metadata } from 'sharp';
import type { MediaFacts } from './facts.ts';
import { labelFor } from './formats.ts';
import { locationOf } from './location.ts';
import type { MediaFile } from './media-file.ts';
import { blamesTheDrive, ReadProblem } from './problem.ts';
import { cleanLine } from './tags/text.ts';

// libvips caches by file name, and here many files go by the name of one descriptor.
sharp.cache(false);

/** What exif-reader makes of `0000:00:00 00:00:00`, which a camera writes when its clock was never set. */
const UNSET_DATE = Date.UTC(0, -1, 0);

export async function readPhoto(file: MediaFile, container: Container, extension: string): Promise<MediaFacts> {
  const { autoOrient, orientation, exif, compression } = await headerOf(file, container);
  if (compression === 'av1') throw new ReadProblem('The picture is an AVIF, which Hearth does not read.');
  return {
    kind: 'photo',
    media: { ...labelFor('photo', container, extension), size: file.size, ...autoOrient },
    tags: {},
    hasPicture: false,
    orientation: orientation && orientation <= 8 ? orientation : 1,
    ...(exif && exifFacts(exif)),
  };
}

async function headerOf(file: MediaFile, container: Container): Promise<Metadata> {
  try {
    return await sharp(`/dev/fd/${file.descriptor}`, { failOn: 'none', limitInputPixels: false }).metadata();
  } catch (error) {
    const complaint = error instanceof Error ? error.message : String(error);
    if (blamesTheDrive(complaint)) throw new ReadProblem('The drive failed to give the picture.', { transient: true });
    const [cause] = complaint.split('\n');
    const detail = cause?.replace(/\/dev\/fd\/\d+:? ?/g, '').replace(/[:\s]+$/, '');
    throw new ReadProblem(`The ${container.toUpperCase()} file is damaged or incomplete (${detail}).`);
  }
}

function exifFacts(bytes: Buffer): Pick<MediaFacts, 'takenAt' | 'camera' | 'location'> {
  try {
    const { Image, Photo, GPSInfo } = readExif(bytes);
    const [make, model] = [textOf(Image?.Make), textOf(Image?.Model)];
    return {
      takenAt: [Photo?.DateTimeOriginal, Photo?.DateTimeDigitized, Image?.DateTime].map(localTimeOf).find(Boolean),
      camera: make || model ? { make, model } : undefined,
      location: locationOf(
        degreesOf(GPSInfo?.GPSLatitude, GPSInfo?.GPSLatitudeRef === 'S'),
        degreesOf(GPSInfo?.GPSLongitude, GPSInfo?.GPSLongitudeRef === 'W'),
      ),
    };
  } catch {
    // Damaged EXIF data leaves a picture that still shows.
    return {};
  }
}

const textOf = (value: unknown): string | undefined => (typeof value === 'string' && cleanLine(value)) || undefined;

/** EXIF times have no zone, and exif-reader gives them as if they were UTC. */
function localTimeOf(value: unknown): string | undefined {
  const known = value instanceof Date && value.getTime() !== UNSET_DATE && value.getUTCFullYear() <= 9999;
  return known ? value.toISOString().slice(0, 19) : undefined;
}

function degreesOf(parts: unknown, negative: boolean): number {
  if (!Array.isArray(parts)) return Number.NaN;
  const [degrees, minutes = 0, seconds = 0] = parts.map(Number);
  return (Number(degrees) + minutes / 60 + seconds / 3600) * (negative ? -1 : 1);
}
