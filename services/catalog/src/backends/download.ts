import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { fetchRemote, readRemote } from '@hearth/runtime/outbound';
import { decodeText, isKnownEncoding } from '@hearth/runtime/text';
import { z } from 'zod';
import type { Download } from './interface.ts';

export const MAX_DOWNLOAD_BYTES = 32 * 1024 * 1024;

const versionSchema = z.object({ etag: z.string().optional(), modified: z.string().optional() });

export async function download(
  url: string,
  version: unknown,
  legacyEncoding: string | undefined,
): Promise<Download | undefined> {
  const { etag, modified } = versionSchema.safeParse(version).data ?? {};
  const conditions = { ...(etag && { 'If-None-Match': etag }), ...(modified && { 'If-Modified-Since': modified }) };
  const reply = await fetchRemote({ url, home: true }, { 'Accept-Encoding': 'gzip', ...conditions });
  const { response, from } = reply;
  if (response.statusCode === 304 && (etag || modified)) return void response.destroy();
  const { headers } = response;
  const body = headers['content-encoding'] === 'gzip' ? pipeline(response, createGunzip(), () => {}) : response;
  const bytes = await readRemote(reply, MAX_DOWNLOAD_BYTES, body);
  const text = decodeText(bytes, declaredEncoding(bytes, headers['content-type']) ?? legacyEncoding);
  return { ...from, text, version: { etag: headers.etag, modified: headers['last-modified'] } };
}

/** Counts only for bytes that are not Unicode, so a false claim of UTF-8 does no harm. Latin-1 means Windows's form. */
function declaredEncoding(bytes: Buffer, contentType = ''): string | undefined {
  const inDocument = /<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  const declared = [inDocument, /charset="?([\w-]+)/i.exec(contentType)?.[1]];
  const name = declared.find((each) => each && !/^(utf|us-ascii)/i.test(each) && isKnownEncoding(each));
  return name?.replace(/^(iso-8859-1|latin-?1)$/i, 'windows-1252');
}
