import { open } from 'node:fs/promises';
import { HearthError, hasCode } from '@hearth/contracts';
import { decodeText } from '@hearth/runtime';
import { type BytePath, bytesOf, extensionOf } from '../folders/byte-path.ts';
import { statOf } from '../folders/list-folder.ts';
import type { ScanContext } from '../folders/scan-context.ts';
import { readPlaylistFacts } from '../playlists/file-facts.ts';
import { MAX_PLAYLIST_BYTES } from '../playlists/parse.ts';
import { readTextFile } from '../text/read-text-file.ts';
import type { Content } from './file-records.ts';
import type { UploadName } from './names.ts';

type Finding = Content | { problem: string; transient?: true };

const SIDECAR: Content = { facts: null, fingerprint: null };
/** A PDF may have this much before its signature. */
const PDF_HEAD_BYTES = 1024;
/** Binary data has one control character in every ten or so; an old editor may have left a few in text. */
const TEXT_SAMPLE = 2000;
const MAX_STRAY_CONTROLS = 20;

/** Reads an upload as the scanner would, and fails if it is not what its name says. */
export async function inspect(
  context: ScanContext,
  part: BytePath,
  upload: UploadName,
  signal: AbortSignal,
): Promise<Content> {
  const finding = await findingOf(context, part, upload, signal);
  if (!('problem' in finding)) return finding;
  const code = finding.transient ? 'unavailable' : 'unsupported';
  throw new HearthError(code, `"${upload.label}" was not stored. ${finding.problem}`);
}

async function findingOf(
  { reader, legacyEncoding }: ScanContext,
  part: BytePath,
  { role, label }: UploadName,
  signal: AbortSignal,
): Promise<Finding> {
  if ((await statOf(part)).size === 0n) return { problem: 'The file is empty.' };
  if (role === 'booklet') return (await isPdf(part)) ? SIDECAR : { problem: 'The file is not a PDF.' };
  if (role === 'subtitle' || role === 'cue' || role === 'playlist') {
    const problem = await whyNotText(part, legacyEncoding);
    if (problem) return { problem };
    return role === 'playlist' ? readPlaylistFacts(part, legacyEncoding) : SIDECAR;
  }
  const [reading] = await reader.read([{ path: bytesOf(part), extension: extensionOf(label) }], signal);
  return reading ?? { problem: 'It was not read.', transient: true };
}

async function isPdf(path: BytePath): Promise<boolean> {
  await using file = await open(bytesOf(path));
  return (await file.read(Buffer.alloc(PDF_HEAD_BYTES))).buffer.includes('%PDF-');
}

async function whyNotText(path: BytePath, legacyEncoding: string | undefined): Promise<string | undefined> {
  try {
    const text = decodeText(await readTextFile(bytesOf(path), MAX_PLAYLIST_BYTES), legacyEncoding);
    const controls = text.slice(0, TEXT_SAMPLE).match(/[^\P{Cc}\s\x80-\x9f]/gu) ?? [];
    return controls.length > MAX_STRAY_CONTROLS ? 'The file is not text.' : undefined;
  } catch (error) {
    if (hasCode(error, 'invalid')) return `${error.message}.`;
    throw error;
  }
}
