const HEADER_BYTES = 396;
const TRACK_BYTES = 36;
const INDEX_BYTES = 12;
const DATA_TRACK = 0x80;
const FRAMES_A_SECOND = 75;

const twoDigits = (value: number): string => String(value).padStart(2, '0');

function timeOf(samples: bigint, sampleRate: number): string {
  const frames = Math.round((Number(samples) * FRAMES_A_SECOND) / sampleRate);
  const seconds = Math.floor(frames / FRAMES_A_SECOND);
  return [Math.floor(seconds / 60), seconds % 60, frames % FRAMES_A_SECOND].map(twoDigits).join(':');
}

/** A FLAC CUESHEET block as the text of a cue sheet, or '' if it lists no track. The name after FILE means nothing. */
export function cueTextOf(block: Buffer, sampleRate: number): string {
  const lines: string[] = [];
  let at = HEADER_BYTES;
  // The last entry is the lead-out.
  for (let left = (block[HEADER_BYTES - 1] ?? 0) - 1; left > 0 && at + TRACK_BYTES <= block.length; left--) {
    const track = block.subarray(at, at + TRACK_BYTES);
    const isrc = track.toString('latin1', 9, 21);
    lines.push(`  TRACK ${twoDigits(track.readUInt8(8))} ${track.readUInt8(21) & DATA_TRACK ? 'MODE1/2352' : 'AUDIO'}`);
    if (/^\w{12}$/.test(isrc)) lines.push(`    ISRC ${isrc}`);
    at += TRACK_BYTES;
    for (let index = 0; index < track.readUInt8(35) && at + INDEX_BYTES <= block.length; index++, at += INDEX_BYTES) {
      const time = timeOf(track.readBigUInt64BE() + block.readBigUInt64BE(at), sampleRate);
      lines.push(`    INDEX ${twoDigits(block.readUInt8(at + 8))} ${time}`);
    }
  }
  return lines.length > 0 && sampleRate > 0 ? ['FILE "embedded.flac" WAVE', ...lines].join('\n') : '';
}
