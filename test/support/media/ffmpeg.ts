import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const encoded = new Map();

/** What FFmpeg writes for these arguments, made once. `inputs` are files, by name, that the arguments refer to. */
export function encode(extension, args, inputs = {}) {
  const key = JSON.stringify([extension, args, inputs]);
  if (encoded.has(key)) return encoded.get(key);
  const folder = mkdtempSync(join(tmpdir(), 'hearth-media-'));
  try {
    for (const [name, content] of Object.entries(inputs)) writeFileSync(join(folder, name), content);
    const output = `output.${extension}`;
    execFileSync('ffmpeg', ['-v', 'error', '-nostdin', ...args, output], { cwd: folder, stdio: 'pipe' });
    encoded.set(key, readFileSync(join(folder, output)));
    return encoded.get(key);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const metadataArguments = (tags) =>
  Object.entries(tags).flatMap(([name, value]) => ['-metadata', `${name}=${[value].flat().join('; ')}`]);
