// Other media servers. Each has `id` (as the hub names it), `udn`, `name`, `url` (its origin), `location` (its
// description), `kill()` (no byebye), `stop()` (with byebye) and `start()`, and keeps its UDN over restarts.
// Options: `name`, and `machine`, `interface` and `address` to run it on a machine of machines.ts.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';
import { atEnd, freePort, scratchFolder } from './scratch.ts';

export { didlContainer, didlItem, startFakeServer } from './fake-server.ts';

export const LAN = { interface: 'lan0', address: '192.168.77.1' };
const PATIENCE = { timeout: 60_000, interval: 50 };

/** Runs a server, and resolves `start` once `isReady` accepts what it has printed. */
function supervised(peer, { machine, command, args, logFile, isReady, timeout = PATIENCE.timeout }) {
  let child;
  let printed = '';
  const output = () => printed + (logFile ? readFileSync(logFile, 'utf8') : '');
  async function end(signal) {
    if (!child || child.exitCode !== null || child.signalCode !== null) return;
    const exited = once(child, 'exit');
    // MiniDLNA scans and streams in children of its own.
    try {
      process.kill(-child.pid, signal);
    } catch (error) {
      // Its machine has just ended it.
      if (error.code !== 'ESRCH') throw error;
    }
    await exited;
  }
  atEnd(() => end('SIGKILL'));
  return Object.assign(peer, {
    output,
    kill: () => end('SIGKILL'),
    stop: () => end('SIGTERM'),
    async start() {
      printed = '';
      if (logFile) writeFileSync(logFile, '');
      const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin`, LC_ALL: 'C.UTF-8' };
      child = (machine?.spawn ?? spawn)(command, args, { detached: true, env, stdio: ['ignore', 'pipe', 'pipe'] });
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (printed += chunk));
      await once(child, 'spawn');
      await vi.waitUntil(() => child.exitCode !== null || isReady(output()), { ...PATIENCE, timeout }).catch(() => {});
      if (!isReady(output())) throw new Error(`${command} did not start:\n${output()}`);
      return peer;
    },
  });
}

/** Writes its configuration, to which `config` adds lines, and tells how to run it. */
export async function configureMinidlna({ folder, config = [], ...options }) {
  const id = randomUUID();
  const { name = `MiniDLNA ${id.slice(0, 8)}`, interface: link, address } = { ...LAN, ...options };
  const [home, port] = [scratchFolder(), await freePort()];
  const lines = [
    ...[`media_dir=${folder}`, `db_dir=${home}`, `log_dir=${home}`, `port=${port}`, `network_interface=${link}`],
    ...[`friendly_name=${name}`, `uuid=${id}`, 'inotify=yes', 'log_level=inotify=info', ...config],
  ];
  writeFileSync(join(home, 'minidlna.conf'), `${lines.join('\n')}\n`);
  const url = `http://${address}:${port}`;
  return {
    peer: { id, udn: `uuid:${id}`, name, url, location: `${url}/rootDesc.xml` },
    command: 'minidlnad',
    args: ['-S', '-f', join(home, 'minidlna.conf'), '-P', join(home, 'pid')],
    logFile: join(home, 'minidlna.log'),
  };
}

/** Resolves once `folder` has been scanned. Later changes are noticed through inotify. `timeout` is for a large folder. */
export async function startMinidlna({ machine, timeout, ...options }) {
  const { peer, ...program } = await configureMinidlna(options);
  // It starts to watch when its scan has ended.
  const isReady = (output) => /Added watch to/.test(output);
  return supervised(peer, { ...program, machine, timeout, isReady }).start();
}

const GERBERA_TYPES = { mp3: 'audio/mpeg', flac: 'audio/x-flac', ogg: 'audio/ogg', m4a: 'audio/mp4', mp4: 'video/mp4' };
const GERBERA_CONTENTS = { 'audio/mpeg': 'mp3', 'audio/x-flac': 'flac', 'audio/ogg': 'ogg', 'image/jpeg': 'jpg' };
const each = (table, write) => Object.entries(table).map(write).join('');

function gerberaConfig({ udn, name, home, folder }) {
  return `<?xml version="1.0" encoding="UTF-8"?>
<config version="2" xmlns="http://mediatomb.cc/config/2">
  <server>
    <ui enabled="no"/><name>${name}</name><udn>${udn}</udn><home>${home}</home>
    <webroot>/usr/share/gerbera/web</webroot>
    <storage><sqlite3 enabled="yes"><database-file>gerbera.db</database-file></sqlite3></storage>
  </server>
  <import hidden-files="no">
    <filesystem-charset>UTF-8</filesystem-charset><metadata-charset>UTF-8</metadata-charset>
    <scripting script-charset="UTF-8">
      <common-script>/usr/share/gerbera/js/common.js</common-script>
      <playlist-script>/usr/share/gerbera/js/playlists.js</playlist-script>
      <virtual-layout type="builtin"/>
    </scripting>
    <autoscan use-inotify="yes">
      <directory location="${folder}" mode="inotify" recursive="yes" hidden-files="no"/>
    </autoscan>
    <mappings>
      <extension-mimetype ignore-unknown="no">
        ${each(GERBERA_TYPES, ([from, to]) => `<map from="${from}" to="${to}"/>`)}
      </extension-mimetype>
      <mimetype-upnpclass>
        <map from="audio/*" to="object.item.audioItem.musicTrack"/>
        <map from="video/*" to="object.item.videoItem"/>
        <map from="image/*" to="object.item.imageItem"/>
      </mimetype-upnpclass>
      <mimetype-contenttype>
        ${each(GERBERA_CONTENTS, ([mime, as]) => `<treat mimetype="${mime}" as="${as}"/>`)}
      </mimetype-contenttype>
    </mappings>
  </import>
</config>`;
}

/** Resolves once it listens: `folder` is imported in the background, so poll for it. Its port may change at a restart. */
export async function startGerbera({ folder, machine, ...options }) {
  const id = randomUUID();
  const { name = `Gerbera ${id.slice(0, 8)}`, interface: link } = { ...LAN, ...options };
  const peer = { id, udn: `uuid:${id}`, name };
  const home = scratchFolder();
  mkdirSync(join(home, '.config', 'gerbera'), { recursive: true });
  writeFileSync(join(home, 'config.xml'), gerberaConfig({ ...peer, home, folder }));
  // libupnp takes only high ports. These are above the ephemeral ones.
  const port = 61_000 + ((await freePort()) % 4000);
  return supervised(peer, {
    machine,
    command: 'stdbuf',
    args: ['-oL', 'gerbera', '-c', join(home, 'config.xml'), '-m', home, '-e', link, '-p', String(port)],
    isReady(output) {
      const url = /following this link: (http:\/\/[\d.:]+)\//.exec(output)?.[1];
      return url && Object.assign(peer, { url, location: `${url}/description.xml` });
    },
  }).start();
}
