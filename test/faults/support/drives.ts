import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HEARTH } from '../../support/command.ts';
import { atEnd, scratchFolder } from '../../support/scratch.ts';

const TMPFS = 0x01021994;
const MAX_DRIVE_BYTES = 256 << 20;

/** A mount namespace with small drives in memory. Nothing outside it sees them, and they go with the test file. */
export async function createMounts() {
  // While it has an ordinary user's borrowed capabilities, access(2) cannot see through its entry in /proc.
  const plain = ['setpriv', '--inh-caps=-all', '--ambient-caps=-all'];
  const holder = spawn('unshare', ['--mount', ...plain, 'sh', '-c', 'echo && exec cat'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  atEnd(() => holder.kill());
  await once(holder.stdout, 'data');
  const enter = ['nsenter', '--mount', '--target', `${holder.pid}`];
  const run = (...command) => execFileSync(enter[0], [...enter.slice(1), ...command], { stdio: 'pipe' });
  const reach = (path) => `/proc/${holder.pid}/root${path}`;

  function createDrive(megabytes, path = scratchFolder()) {
    run('mount', '-t', 'tmpfs', '-o', `size=${megabytes}m,nr_inodes=6000,mode=755`, 'drive', path);
    const filler = join(reach(path), '.filler');
    return {
      path,
      /** A tmpfs needs no room for a folder, as a real drive does, so `inodes` uses those up too. */
      fill({ inodes = false } = {}) {
        const { type, blocks, bavail, bsize } = statfsSync(reach(path));
        if (type !== TMPFS || blocks * bsize > MAX_DRIVE_BYTES) throw new Error(`${path} is not the test's own drive`);
        const write = (size) => writeFileSync(join(filler, crypto.randomUUID()), Buffer.alloc(size));
        try {
          mkdirSync(filler, { recursive: true });
          write(bavail * bsize);
          while (inodes) write(0);
        } catch (error) {
          if (error.code !== 'ENOSPC') throw error;
        }
      },
      free: () => rmSync(filler, { recursive: true, force: true }),
    };
  }

  return {
    run,
    /** A path in there, as the test gets at it. */
    reach,
    createDrive,
    /** The words that run `hearth` in there. */
    hearth: [...enter, ...HEARTH],
    /**
     * An overlay, as that keeps its files while it is away and yet is shut down by an unmount as a real drive is:
     * a bind mount alone would keep its watches.
     */
    createRemovable(path) {
      const store = createDrive(128).path;
      const layers = ['lower', 'upper', 'work'].map((layer) => [`${layer}dir`, join(store, layer)]);
      for (const [, folder] of layers) mkdirSync(reach(folder));
      const options = layers.map((layer) => layer.join('=')).join();
      const whole = scratchFolder();
      // An ordinary user cannot rename a folder at an overlay's top, so the drive is a folder within it.
      function mount() {
        run('mount', '-t', 'overlay', '-o', options, 'removable', whole);
        mkdirSync(reach(join(whole, 'drive')), { recursive: true });
        run('mount', '--bind', join(whole, 'drive'), path);
        run('umount', whole);
      }
      mount();
      return { mount, unmount: (...flags) => run('umount', ...flags, path) };
    },
  };
}
