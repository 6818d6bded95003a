export const jpegSizeNames = ['tn', 'sm', 'med', 'lrg'] as const;
export type JpegSizeName = (typeof jpegSizeNames)[number];

export interface Dimensions {
  readonly width: number;
  readonly height: number;
}

/** The box that a picture of each DLNA size must fit in. */
export const jpegSizes: Readonly<Record<JpegSizeName, Dimensions & { readonly profileName: string }>> = {
  tn: { profileName: 'JPEG_TN', width: 160, height: 160 },
  sm: { profileName: 'JPEG_SM', width: 640, height: 480 },
  med: { profileName: 'JPEG_MED', width: 1024, height: 768 },
  lrg: { profileName: 'JPEG_LRG', width: 4096, height: 4096 },
};

export function isJpegSizeName(text: string): text is JpegSizeName {
  return Object.hasOwn(jpegSizes, text);
}

/** A picture's size once it is shrunk into a box. It is never enlarged. */
export function fitInside(picture: Dimensions, box: Dimensions): Dimensions {
  const scale = Math.min(1, box.width / picture.width, box.height / picture.height);
  return {
    width: Math.max(1, Math.round(picture.width * scale)),
    height: Math.max(1, Math.round(picture.height * scale)),
  };
}
