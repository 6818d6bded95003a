// The servers under comparison, each started as its users start it. Nothing of theirs exists before the first start.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { CHECKOUT } from '../../packages/cli/src/locations.ts';
import { startCommand } from '../support/command.ts';
import { send } from '../support/control-point.ts';
import { configureRealMpd, connectMpd } from '../support/mpd.ts';
import { configureMinidlna, LAN } from '../support/peers.ts';
import { freePort, scratchFolder } from '../support/scratch.ts';

const START_POLL_MS = 20;
const SCAN_POLL_MS = 100;

const answers = async (url) => (await send(url)).status === 200;

export async function hearth(folders) {
  const [port, rtspPort] = [await freePort(), await freePort()];
  const [url, mpdPort] = [`http://${LAN.address}:${port}`, rtspPort + 1];
  const flags = ['--port', port, '--rtsp-port', rtspPort, '--mpd-port', mpdPort, '--interface', LAN.interface];
  return {
    command: [join(CHECKOUT, 'hearth'), 'serve', ...folders, '--data', scratchFolder(), ...flags],
    location: `${url}/upnp/hub/description.xml`,
    mpdPort,
    isUp: () => answers(`${url}/readyz`),
    async hasScanned(files) {
      const { scan, library } = JSON.parse((await send(`${url}/api/v1/status`)).text);
      return scan.state === 'idle' && library.files === files;
    },
  };
}

export async function minidlna(folder) {
  const { peer, command, args, logFile } = await configureMinidlna({ folder });
  return {
    command: [command, ...args],
    location: peer.location,
    isUp: () => answers(peer.location),
    hasScanned: async (_files, output) =>
      /Scanning .* finished/.test(output + (existsSync(logFile) ? readFileSync(logFile, 'utf8') : '')),
  };
}

export async function mpd(folder) {
  const { command, port } = await configureRealMpd(folder);
  async function ask(line) {
    const client = await connectMpd(port);
    return client.fields(line).finally(() => client.socket.destroy());
  }
  return {
    command,
    mpdPort: port,
    isUp: () => ask('ping'),
    hasScanned: async (files) => !(await ask('status')).updating_db && Number((await ask('stats')).songs) === files,
  };
}

/** Resolves once the server answers. `startSeconds` is how long that took, and `scanned` gives the seconds from then. */
export async function launch({ command, isUp, hasScanned }) {
  let since = performance.now();
  const running = startCommand(command);
  async function secondsUntil(check, pollMs) {
    while (!(await check().catch(() => false))) {
      const { exitCode, signalCode } = running.process;
      if (exitCode !== null || signalCode !== null) throw new Error(`${command[0]} ended:\n${running.output()}`);
      await delay(pollMs);
    }
    const began = since;
    since = performance.now();
    return (since - began) / 1000;
  }
  return {
    pid: running.process.pid,
    startSeconds: await secondsUntil(isUp, START_POLL_MS),
    scanned: (files) => secondsUntil(() => hasScanned(files, running.output()), SCAN_POLL_MS),
    stop: running.stop,
  };
}
