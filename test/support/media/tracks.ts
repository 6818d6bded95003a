import { bigEndian, join, littleEndian } from './bytes.ts';
import { encode, metadataArguments } from './ffmpeg.ts';
import { dff, dsf, monkeysAudio, musepack } from './handmade.ts';
import { apeTag, flacPicture, id3v2, mp4UserData, vorbisComments } from './tag-blocks.ts';

const ENCODERS = {
  mp3: ['-id3v2_version', '0', '-b:a', '128k'],
  ogg: ['-c:a', 'libvorbis'],
  oga: ['-c:a', 'libvorbis'],
  opus: ['-c:a', 'libopus'],
  spx: ['-c:a', 'libspeex', '-ar', '32000'],
  mka: ['-c:a', 'flac'],
};

/** An untagged stereo sine tone. */
export function tone(extension, { seconds = 1, frequency = 440, codec, args = [] } = {}) {
  const source = ['-f', 'lavfi', '-i', `sine=${frequency}:d=${seconds}`, '-ac', '2', '-fflags', '+bitexact'];
  return encode(extension, [...source, ...(ENCODERS[extension] ?? []), ...(codec ? ['-c:a', codec] : []), ...args]);
}

/** `blocks` are pairs of type and content, and replace all but the stream's description. */
export function withFlacBlocks(flac, blocks) {
  let end = 4;
  for (let last = false; !last; end += 4 + flac.readUIntBE(end + 1, 3)) last = flac[end] >= 0x80;
  const all = [[0, flac.subarray(8, 42)], ...blocks];
  const parts = all.map(([type, body], at) =>
    join([at === all.length - 1 ? type | 0x80 : type], bigEndian(body.length, 3), body),
  );
  return join('fLaC', ...parts, flac.subarray(end));
}

function oggChecksum(page) {
  let sum = 0;
  for (const byte of page) {
    sum ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) sum = sum < 0 ? (sum << 1) ^ 0x04c11db7 : sum << 1;
  }
  return sum >>> 0;
}

/** The comments are the first packet of the second page. */
function withOggComments(ogg, packet) {
  const sum = (sizes) => sizes.reduce((total, size) => total + size, 0);
  const start = 28 + ogg[27];
  const sizes = [...ogg.subarray(start + 27, start + 27 + ogg[start + 26])];
  const body = start + 27 + sizes.length;
  const kept = sizes.slice(sizes.findIndex((size) => size < 255) + 1);
  const lacing = [...Array(Math.floor(packet.length / 255)).fill(255), packet.length % 255, ...kept];
  if (lacing.length > 255) throw new Error('The tags and picture of a test Ogg file must fit one 64 KB page');
  const end = body + sum(sizes);
  const header = join(ogg.subarray(start, start + 22), [0, 0, 0, 0, lacing.length], lacing);
  const page = join(header, packet, ogg.subarray(end - sum(kept), end));
  page.writeUInt32LE(oggChecksum(page), 22);
  return join(ogg.subarray(0, start), page, ogg.subarray(end));
}

/** FFmpeg ends the file with `moov`, and that with `udta`, so no offset moves. */
function withMp4UserData(mp4, userData) {
  const moov = mp4.lastIndexOf('moov') - 4;
  const file = join(mp4.subarray(0, mp4.lastIndexOf('udta') - 4), userData);
  file.writeUInt32BE(file.length - moov, moov);
  return file;
}

/** Adds a chunk to the end of a WAV or AIFF file. */
export function withChunk(file, id, body) {
  const size = file.toString('latin1', 0, 4) === 'RIFF' ? littleEndian : bigEndian;
  const rest = join(file.subarray(8), id, size(body.length, 4), body, Buffer.alloc(body.length % 2));
  return join(file.subarray(0, 4), size(rest.length, 4), rest);
}

export function trackBytes(extension, tags = {}, options = {}) {
  const { seconds = 1, picture } = options;
  const sound = () => tone(extension, options);
  switch (extension) {
    case 'mp3':
    case 'mp2':
    case 'aac':
      return join(id3v2(tags, picture), sound());
    case 'flac':
      return withFlacBlocks(sound(), [[4, vorbisComments(tags)], ...(picture ? [[6, flacPicture(picture)]] : [])]);
    case 'ogg':
    case 'oga':
      return withOggComments(sound(), join('\x03vorbis', vorbisComments(tags, picture), [1]));
    case 'opus':
      return withOggComments(sound(), join('OpusTags', vorbisComments(tags, picture)));
    case 'spx':
      return withOggComments(sound(), vorbisComments(tags, picture));
    case 'm4a':
    case 'm4b':
      return withMp4UserData(sound(), mp4UserData(tags, picture));
    case 'wav':
      return withChunk(sound(), 'id3 ', id3v2(tags, picture));
    case 'aif':
    case 'aiff':
      return withChunk(sound(), 'ID3 ', id3v2(tags, picture));
    case 'dsf':
      return dsf(seconds, id3v2(tags, picture));
    case 'dff':
      return dff(seconds, id3v2(tags, picture));
    case 'ape':
      return join(monkeysAudio(seconds), apeTag(tags, picture));
    case 'mpc':
      return join(musepack(seconds), apeTag(tags, picture));
    case 'wv':
      return join(sound(), apeTag(tags, picture));
    default:
      if (picture) throw new Error(`A test .${extension} file cannot be given a picture`);
      return tone(extension, { ...options, args: [...(options.args ?? []), ...metadataArguments(tags)] });
  }
}
