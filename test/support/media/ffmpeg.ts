import { execFileSync } from 'node:child_process';
import { hash } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** What FFmpeg writes for these arguments, made once in a run. `inputs` are files, by name, that the arguments refer to. */
export function encode(extension, args, inputs = {}) {
  const kept = join(process.env.HEARTH_TEST_ENCODED, hash('sha1', JSON.stringify([extension, args, inputs])));
  if (existsSync(kept)) return readFileSync(kept);
  const folder = mkdtempSync(`${kept}-`);
  try {
    for (const [name, content] of Object.entries(inputs)) writeFileSync(join(folder, name), content);
    const output = `output.${extension}`;
    execFileSync('ffmpeg', ['-v', 'error', '-nostdin', ...args, output], { cwd: folder, stdio: 'pipe' });
    renameSync(join(folder, output), kept);
    return readFileSync(kept);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const metadataArguments = (tags) =>
  Object.entries(tags).flatMap(([name, value]) => ['-metadata', `${name}=${[value].flat().join('; ')}`]);
