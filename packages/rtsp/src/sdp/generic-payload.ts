// The `fmtp` parameters of `x-wmf-pf`, the generic payload of MS-DLNHND 2.2.2.3 and 2.2.2.4.

export const MAX_GENERIC_PARAMETERS_LENGTH = 16 * 1024;

const AUDIO = '73647561-0000-0010-8000-00AA00389B71';
const VIDEO = '73646976-0000-0010-8000-00AA00389B71';
/** The major type and format type that go with each structure. */
const STRUCTURES = {
  WAVEFORMATEX: [AUDIO, '05589f81-c356-11ce-bf01-00aa0055595a'],
  VIDEOINFOHEADER: [VIDEO, '05589f80-c356-11ce-bf01-00aa0055595a'],
  VIDEOINFOHEADER2: [VIDEO, 'F72A76A0-EB0A-11D0-ACE4-0000C0CC16BA'],
} as const;
type Structure = keyof typeof STRUCTURES;

const VARIABLE_LENGTH = 65_535;
const MAX_FIXED_LENGTH = 255;
const CONFIG = /^([^/]+)\/([01])\/([01])\/(\d{1,10})\/([^/]+)\/((?:[\da-f]{2})+)$/i;
const EXTENSION = /^([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})\/(\d{1,3}|65535)(?:\/((?:[\da-f]{2})+))?$/i;

export interface ExtensionSystem {
  readonly id: string;
  readonly length: number | 'variable';
  readonly info: Buffer;
}

export interface GenericPayload {
  /** As in RFC 2361: `audio/vnd.wave;codec=55`. */
  readonly codecMime: string;
  readonly fixedSizeSamples: boolean;
  readonly temporalCompression: boolean;
  readonly sampleSize: number;
  readonly structure: Structure;
  readonly formatData: Buffer;
  /** In the order that their data has in a packet. */
  readonly extensions: readonly ExtensionSystem[];
}

export function formatGenericPayload(payload: GenericPayload): string {
  const { codecMime, fixedSizeSamples, temporalCompression, sampleSize, structure, formatData, extensions } = payload;
  const [majorType, formatType] = STRUCTURES[structure];
  const flags = [fixedSizeSamples, temporalCompression].map(Number);
  const config = [majorType, ...flags, sampleSize, formatType, formatData.toString('hex')].join('/');
  const systems = extensions.map(({ id, length, info }) => {
    const details = info.length ? `/${info.toString('hex')}` : '';
    return `;extsys=${id}/${length === 'variable' ? VARIABLE_LENGTH : length}${details}`;
  });
  return `${codecMime};config=${config}${systems.join('')}`;
}

export function parseGenericPayload(text: string): GenericPayload | undefined {
  if (text.length > MAX_GENERIC_PARAMETERS_LENGTH) return undefined;
  const [head = '', ...systems] = text.split(';extsys=');
  const [codecMime, config = ''] = head.split(';config=');
  const [, majorType, fixed, temporal, sampleSize, formatType, data = ''] = CONFIG.exec(config) ?? [];
  const structure = (Object.keys(STRUCTURES) as Structure[]).find(
    (name) => STRUCTURES[name].join().toLowerCase() === `${majorType},${formatType}`.toLowerCase(),
  );
  const extensions = systems.flatMap((system) => parseExtension(system) ?? []);
  if (!codecMime || !structure || extensions.length < systems.length) return undefined;
  return {
    codecMime,
    fixedSizeSamples: fixed === '1',
    temporalCompression: temporal === '1',
    sampleSize: Number(sampleSize),
    structure,
    formatData: Buffer.from(data, 'hex'),
    extensions,
  };
}

function parseExtension(text: string): ExtensionSystem | undefined {
  const [, id, digits, info = ''] = EXTENSION.exec(text) ?? [];
  const length = Number(digits) === VARIABLE_LENGTH ? 'variable' : Number(digits);
  if (!id || (length !== 'variable' && length > MAX_FIXED_LENGTH)) return undefined;
  return { id, length, info: Buffer.from(info, 'hex') };
}
