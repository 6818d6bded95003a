import type { Settings } from '@hearth/runtime/settings';

export interface SystemProgram {
  /** Any one of these will do. */
  readonly names: readonly [string, ...string[]];
  /** It has no program to look for, so the package manager is asked. */
  readonly isLibrary?: true;
  readonly apt: string;
  /** Parts that only some releases package separately. */
  readonly aptExtras?: readonly string[];
  readonly brew?: string;
  /** Its Debian package starts a system-wide daemon of the package's name. */
  readonly startsDaemon?: true;
  /** What the hub lacks without it, if the hub can run at all. */
  readonly onlyFor?: string;
  /** The setting that makes it unnecessary. */
  readonly replacedBy?: keyof Settings;
}

export const HUB_PROGRAMS: readonly SystemProgram[] = [
  { names: ['nats-server'], apt: 'nats-server', brew: 'nats-server', startsDaemon: true, replacedBy: 'natsUrl' },
  { names: ['redis-server'], apt: 'redis-server', brew: 'redis', startsDaemon: true, replacedBy: 'redisUrl' },
  { names: ['ffmpeg'], apt: 'ffmpeg', brew: 'ffmpeg' },
  { names: ['ffprobe'], apt: 'ffmpeg', brew: 'ffmpeg' },
  {
    names: ['heif-convert', 'heif-dec'],
    apt: 'libheif-examples',
    aptExtras: ['libheif-plugin-libde265', 'libheif-plugin-x265'],
    brew: 'libheif',
    onlyFor: 'thumbnails of HEIC photos',
  },
  { names: ['espeak-ng'], apt: 'espeak-ng', brew: 'espeak-ng', onlyFor: 'announcements' },
];

/** What both the tests and the benchmarks use. */
const TRIAL_PROGRAMS: readonly SystemProgram[] = [
  ...HUB_PROGRAMS,
  { names: ['ip'], apt: 'iproute2' },
  { names: ['unshare'], apt: 'util-linux' },
  { names: ['minidlnad'], apt: 'minidlna', startsDaemon: true },
  { names: ['mpd'], apt: 'mpd', startsDaemon: true },
  { names: ['nginx'], apt: 'nginx', startsDaemon: true },
];

export const BENCH_PROGRAMS: readonly SystemProgram[] = [...TRIAL_PROGRAMS, { names: ['wrk'], apt: 'wrk' }];

export const TEST_PROGRAMS: readonly SystemProgram[] = [
  ...TRIAL_PROGRAMS,
  { names: ['gssdp-discover'], apt: 'gupnp-tools' },
  { names: ['gupnp-upload'], apt: 'gupnp-tools' },
  { names: ['prometheus'], apt: 'prometheus', startsDaemon: true },
  { names: ['docker-compose'], apt: 'docker-compose' },
  { names: ['openssl'], apt: 'openssl' },
  { names: ['heif-enc'], apt: 'libheif-examples' },
  { names: ['nsenter'], apt: 'util-linux' },
  { names: ['chromium-headless-shell'], apt: 'chromium-headless-shell' },
  { names: ['gerbera'], apt: 'gerbera', startsDaemon: true },
  { names: ['gmediarender'], apt: 'gmediarender', startsDaemon: true },
  { names: ['mpc'], apt: 'mpc' },
  { names: ['ncmpcpp'], apt: 'ncmpcpp' },
  { names: ['tmux'], apt: 'tmux' },
  // The tests import the library into the system's Python, and this program comes with it.
  { names: ['/usr/bin/mutagen-inspect'], apt: 'python3-mutagen' },
  ...[
    ...['python3-mpd', 'python3-gi', 'gir1.2-gstreamer-1.0', 'gstreamer1.0-libav'],
    ...['base', 'good', 'bad', 'ugly'].map((set) => `gstreamer1.0-plugins-${set}`),
  ].map((apt): SystemProgram => ({ names: [apt], apt, isLibrary: true })),
];
