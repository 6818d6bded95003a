import { HearthError } from '@hearth/contracts';
import { type IAudioMetadata, type IPicture, parseFromTokenizer } from 'music-metadata';
import { FileTokenizer } from 'strtok3';
import { fileName, type OpenFile, withFile } from '../files.ts';
import { ASF_PROBE_BYTES, asfCover, asfHeaderLength } from './asf-cover.ts';

const FRONT_NAME = /\bfront\b|^cover\.\w+$/i;

/** music-metadata opens only paths that are text, so it is handed a file that is open already. */
class OpenFileTokenizer extends FileTokenizer {
  constructor({ handle, size }: OpenFile, name: string | undefined) {
    super(handle, { fileInfo: { size, path: name } });
  }
}

/** The cover in a media file's tags or attachments: the front one where several are told apart. */
export function embeddedPicture(path: string): Promise<Buffer> {
  return withFile(path, async (file) => {
    const asfLength = asfHeaderLength(await readStart(file, ASF_PROBE_BYTES));
    const picture = asfLength ? asfCover(await readStart(file, asfLength)) : await taggedCover(file, fileName(path));
    if (!picture) throw new HearthError('not-found', `${fileName(path)} has no picture that can be read in its tags`);
    return picture;
  });
}

async function readStart({ handle }: OpenFile, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(length), 0, length, 0);
  return buffer.subarray(0, bytesRead);
}

async function taggedCover(file: OpenFile, name: string): Promise<Buffer | undefined> {
  // By its extension first, then by its content in case the extension is wrong.
  for (const hint of [name, undefined]) {
    const tokenizer = new OpenFileTokenizer(file, hint);
    const picture = await parseFromTokenizer(tokenizer, { mkvUseIndex: true }).then(coverOf, () => undefined);
    if (picture) return Buffer.from(picture.data.buffer, picture.data.byteOffset, picture.data.byteLength);
  }
  return undefined;
}

function coverOf({ common, native }: IAudioMetadata): IPicture | undefined {
  const pictures = common.picture ?? [];
  // APE tags tell pictures apart only by the name of the tag.
  const tagged = Object.values(native)
    .flat()
    .find(({ id }) => /^cover art \(front\)$/i.test(id))?.value;
  return (
    pictures.find((picture) => FRONT_NAME.test(picture.type ?? '') || picture === tagged) ??
    pictures.find(({ name, description }) => FRONT_NAME.test(name ?? description ?? '')) ??
    pictures.find(({ type }) => !/icon|back/i.test(type ?? '')) ??
    pictures[0]
  );
}
