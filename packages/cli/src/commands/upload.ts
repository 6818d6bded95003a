import { stat } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { HearthError } from '@hearth/contracts';
import { serverOrLibrary } from '../client/choose-server.ts';
import { connectHub, type ObjectOptions } from '../client/connect-hub.ts';
import { resolveContainer } from '../client/resolve-path.ts';
import { type Outcomes, uploadTree } from '../client/upload-tree.ts';
import { printableJson } from '../terminal/json.ts';
import { createScreen, printable } from '../terminal/screen.ts';

export async function upload(files: readonly string[], options: ObjectOptions & { to?: string }): Promise<void> {
  for (const file of files) {
    if (!(await stat(file).catch(() => undefined))) {
      throw new HearthError('not-found', printable(`There is no file or folder ${file}`));
    }
  }
  const server = await serverOrLibrary(connectHub(options, { asAdmin: true }), options.server);
  const place = options.to === undefined ? server : await resolveContainer(server, options.to);
  const screen = createScreen(process.stderr);
  const result: Record<'uploaded' | 'skipped' | 'failed', object[]> = { uploaded: [], skipped: [], failed: [] };
  let shown = '';

  const outcomes: Outcomes = {
    progress(path, fraction) {
      const text = printable(`${Math.floor(fraction * 100)}% of ${path}`);
      if (process.stderr.isTTY && text !== shown) screen.progress(text);
      shown = text;
    },
    uploaded(path, object) {
      result.uploaded.push({ path, object });
      if (!options.json) screen.above(() => console.log(printable(`Uploaded ${path}`)));
    },
    skipped(path, cause) {
      result.skipped.push({ path, cause });
      if (!options.json) screen.say(`Skipped ${path}: ${cause}`);
    },
    failed(path, cause) {
      result.failed.push({ path, cause });
      screen.say(`hearth: ${path}: ${cause}`);
      process.exitCode = 1;
    },
  };
  try {
    for (const file of files) {
      await uploadTree({ path: Buffer.from(file), shown: file, name: basename(resolve(file)) }, place, outcomes);
    }
  } finally {
    screen.progress('');
    if (options.json) console.log(printableJson(result));
  }
}
