import { type Dimensions, fitInside } from '@hearth/dlna';
import sharp from 'sharp';
import { decodeHeic, isTurnedByDecoder } from './heic.ts';

/** Room for a 200-megapixel phone. */
const MAX_MEGAPIXELS = 210;
const TIME_LIMIT_SECONDS = 60;
const JPEG_QUALITY = 85;

/** JPEG, PNG, GIF, WebP, TIFF and HEIF. sharp would also render SVG, which a file's tags have no business holding. */
const SIGNATURES = /^(\xff\xd8\xff|\x89PNG|GIF8|RIFF.{4}WEBP|II\*\0|MM\0\*|.{4}ftyp)/s;

// Each picture is decoded once, so libvips's cache would only hold memory.
sharp.cache(false);

/** An upright, opaque, baseline JPEG in sRGB that fits the box. */
export async function renderJpeg(picture: Buffer, box: Dimensions): Promise<Buffer> {
  if (!SIGNATURES.test(picture.toString('latin1', 0, 12))) {
    throw new Error('it is not a JPEG, PNG, GIF, WebP, TIFF or HEIC picture');
  }
  // Only the header is read. A phone's HEIC has more tiles than libheif allows unless it is told to.
  const header = await sharp(picture, { failOn: 'none', limitInputPixels: false, unlimited: true }).metadata();
  if (header.width * header.height > MAX_MEGAPIXELS * 1e6) {
    throw new Error(`it is larger than the limit of ${MAX_MEGAPIXELS} megapixels`);
  }

  const isHeic = header.compression === 'hevc';
  const autoOrient = !(isHeic && isTurnedByDecoder(picture));
  const image = sharp(isHeic ? await decodeHeic(picture, header) : picture, {
    autoOrient,
    failOn: 'none',
    limitInputPixels: MAX_MEGAPIXELS * 1e6,
  });
  const decoded = isHeic ? await image.metadata() : header;
  // The same arithmetic as the listing's, so that the picture has the resolution that was advertised.
  const { width, height } = fitInside(autoOrient ? decoded.autoOrient : decoded, box);
  return image
    .resize(width, height, { fit: 'fill' })
    .flatten({ background: 'white' })
    .jpeg({ quality: JPEG_QUALITY, progressive: false })
    .timeout({ seconds: TIME_LIMIT_SECONDS })
    .toBuffer();
}
