const MAX_PEAKS = 1000;
const SAMPLE_BYTES = 2;
const FULL_SCALE = 32_768;

/** The loudest of little-endian 16-bit samples in each of up to 1000 equal parts, from 0 to 1. */
export async function peaksOf(chunks: AsyncIterable<Buffer> | Iterable<Buffer>, samples: number): Promise<number[]> {
  const peaks = new Uint16Array(Math.min(MAX_PEAKS, samples));
  let position = 0;
  let carried: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = carried.length > 0 ? Buffer.concat([carried, chunk]) : chunk;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const whole = bytes.length - (bytes.length % SAMPLE_BYTES);
    for (let offset = 0; offset < whole && position < samples; offset += SAMPLE_BYTES, position += 1) {
      const part = Math.floor((position * peaks.length) / samples);
      peaks[part] = Math.max(peaks[part] ?? 0, Math.abs(view.getInt16(offset, true)));
    }
    carried = bytes.subarray(whole);
  }
  return Array.from(peaks, (peak) => Math.round((peak / FULL_SCALE) * 1000) / 1000);
}
