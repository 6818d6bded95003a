export const hardwareEncoders = ['nvenc', 'qsv', 'vaapi'] as const;
export type EncoderName = (typeof hardwareEncoders)[number] | 'software';

interface Encoder {
  /** Goes before the input. */
  readonly device: readonly string[];
  /** The last filter, which hands over 8-bit 4:2:0. */
  readonly filter: string;
  options(maxBitrate: number): string[];
}

const capped = (bitrate: number): string[] => ['-maxrate', String(bitrate), '-bufsize', String(bitrate * 2)];
const variable = (bitrate: number): string[] => ['-b:v', String(Math.round(bitrate * 0.6)), ...capped(bitrate)];

export const encoders: Readonly<Record<EncoderName, Encoder>> = {
  software: {
    device: [],
    filter: 'format=yuv420p',
    options: (max) => ['-c:v', 'libx264', '-preset', 'veryfast', '-crf', '21', '-forced-idr', '1', ...capped(max)],
  },
  nvenc: {
    device: [],
    filter: 'format=yuv420p',
    options: (max) => ['-c:v', 'h264_nvenc', '-forced-idr', '1', ...variable(max)],
  },
  qsv: {
    device: [],
    filter: 'format=nv12',
    options: (max) => ['-c:v', 'h264_qsv', '-forced_idr', '1', ...variable(max)],
  },
  vaapi: {
    device: ['-vaapi_device', '/dev/dri/renderD128'],
    filter: 'format=nv12,hwupload',
    options: (max) => ['-c:v', 'h264_vaapi', ...variable(max)],
  },
};

/** A few frames, with the options that real work has. */
export function trialArguments(name: EncoderName): string[] {
  const { device, filter, options } = encoders[name];
  return [
    ...device,
    ...['-f', 'lavfi', '-i', 'testsrc=size=640x360:duration=0.2', '-vf', filter],
    ...[...options(2_000_000), '-profile:v', 'high', '-f', 'null', '-'],
  ];
}
