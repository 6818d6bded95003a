import rendered from './icons.json' with { type: 'json' };

export interface Icon {
  readonly file: string;
  readonly mime: string;
  readonly size: number;
  readonly bytes: Buffer;
}

/** icon.svg at the sizes that DLNA asks for, rendered beforehand so that the gateway needs no image library. */
export const icons: readonly Icon[] = rendered.map(({ base64, ...icon }) => ({
  ...icon,
  bytes: Buffer.from(base64, 'base64'),
}));
