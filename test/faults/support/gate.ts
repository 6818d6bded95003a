import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram } from '../../../packages/cli/src/system/find-program.ts';
import { scratchFolder } from '../../support/scratch.ts';

const PROGRAMS = ['ffprobe', 'ffmpeg'];

/** The real FFmpeg behind a gate, which keeps a scan or a job unfinished however fast the machine is. */
export function createGate() {
  const folder = scratchFolder();
  const at = (name) => join(folder, name);
  for (const program of PROGRAMS) {
    const wait = `while [ -e ${at('shut')} ]; do : >${at(`${program} waits`).replace(' ', '\\ ')}; sleep 0.05; done`;
    writeFileSync(at(program), `#!/bin/sh\n${wait}\nexec ${findProgram(program)} "$@"\n`, { mode: 0o755 });
  }
  return {
    env: { PATH: `${folder}:${process.env.PATH}` },
    shut() {
      for (const program of PROGRAMS) rmSync(at(`${program} waits`), { force: true });
      writeFileSync(at('shut'), '');
    },
    holds: (program) => existsSync(at(`${program} waits`)),
    open: () => rmSync(at('shut'), { force: true }),
  };
}
