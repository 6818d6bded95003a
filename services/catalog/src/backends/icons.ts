import { readFile } from 'node:fs/promises';
import { iconFormats, iconSizes } from '@hearth/contracts';
import { fetchRemote, readRemote } from '@hearth/runtime/outbound';
import sharp from 'sharp';

const MAX_ICON_BYTES = 16 * 1024 * 1024;

/** A picture file or URL as the icons of a UPnP device: base64, by file name. */
export async function renderIcons(location: string, home: boolean): Promise<Record<string, string>> {
  const picture = /^https?:/i.test(location)
    ? await readRemote(await fetchRemote({ url: location, home }, {}), MAX_ICON_BYTES)
    : await readFile(location);
  const icons: Record<string, string> = {};
  for (const size of iconSizes) {
    for (const format of iconFormats) {
      const square = sharp(picture, { autoOrient: true }).resize(size, size).flatten({ background: 'white' });
      icons[`${size}.${format}`] = (await square.toFormat(format === 'jpg' ? 'jpeg' : format).toBuffer()).toString(
        'base64',
      );
    }
  }
  return icons;
}
