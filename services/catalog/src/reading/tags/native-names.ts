import names from './native-names.json' with { type: 'json' };

type Names = ReadonlyMap<string, string>;
const mapOf = (table: Record<string, string>): Names => new Map(Object.entries(table));

export const ID3_NAMES: Names = mapOf(names.id3);
/** The later ids of ID3v2.2's three-letter frames. */
export const ID3V22_FRAMES: Names = mapOf(names.id3v22);
export const MP4_NAMES: Names = mapOf(names.mp4);
export const ASF_NAMES: Names = mapOf(names.asf);
export const CHUNK_NAMES: Names = mapOf(names.chunks);
