import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { HEARTH, hearth, startCommand } from './command.ts';
import { preparedDataFolder } from './postgres.ts';
import { freePort } from './scratch.ts';

export { startPostgres } from './postgres.ts';

const PATIENCE_MS = 90_000;
const POLL_MS = 100;

/** A `Response`, asked for with the admin token. A path without a leading slash is under `/api/v1/`. */
export function callApi(url, token, path, init = {}) {
  const headers = new Headers(init.headers);
  if (!headers.has('authorization')) headers.set('authorization', `Bearer ${token}`);
  if (init.body && !headers.has('content-type')) headers.set('content-type', 'application/json');
  return fetch(new URL(path, `${url}/api/v1/`), { ...init, headers });
}

/**
 * Runs the real `hearth serve` until the test file ends, and resolves once it is ready; the scan may still be going.
 * `command` replaces the words before `serve`, and `spawn` adds to the options of the child process.
 */
export async function startHub({ folders, data, args = [], env, port, command = HEARTH, spawn }) {
  data ??= await preparedDataFolder();
  port ??= await freePort();
  const url = `http://127.0.0.1:${port}`;
  const rtspPort = await freePort();
  const mpdPort = rtspPort + 1;
  const ports = ['--port', port, '--rtsp-port', rtspPort, '--mpd-port', mpdPort];
  const launch = () =>
    startCommand([...command, 'serve', ...folders, '--data', data, ...ports, ...args], { env, ...spawn });
  let running = launch();

  async function until(what, check) {
    const deadline = Date.now() + PATIENCE_MS;
    for (;;) {
      const result = await check().catch(() => undefined);
      if (result) return result;
      const { exitCode, signalCode } = running.process;
      if (exitCode !== null || signalCode !== null) {
        await running.ended;
        throw new Error(`The hub ended (${exitCode ?? signalCode}) before it was ${what}:\n${running.output()}`);
      }
      if (Date.now() > deadline) throw new Error(`The hub never became ${what}:\n${running.output()}`);
      await delay(POLL_MS);
    }
  }

  // The address is printed once every service has started.
  const ready = () =>
    until('ready', async () => running.output().includes(' is at http') && (await fetch(`${url}/readyz`)).ok);

  async function succeed(path, init) {
    const response = await hub.api(path, init);
    if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
    return response;
  }

  await ready();
  const hub = {
    url,
    port,
    rtspPort,
    mpdPort,
    data,
    token: readFileSync(join(data, 'admin-token'), 'utf8').trim(),
    get process() {
      return running.process;
    },
    /** Standard output and the log, since the last start. */
    output: () => running.output(),
    api: (path, init) => callApi(url, hub.token, path, init),
    status: async () => (await succeed('status')).json(),
    /** The status, once the scan is idle. */
    idle: () =>
      until('idle', async () => {
        const status = await hub.status();
        return status.scan.state === 'idle' && status;
      }),
    async rescan({ full = false } = {}) {
      await succeed('rescan', { method: 'POST', body: JSON.stringify({ full }) });
      return hub.idle();
    },
    /** Resolves with `{ code, signal, stdout, stderr }`. */
    stop: (signal) => running.stop(signal),
    /** Also starts a hub that was stopped or killed. `changes` may replace `folders` and `args`. */
    async restart(changes = {}) {
      await running.stop();
      ({ folders = folders, args = args } = changes);
      running = launch();
      await ready();
    },
    /** Runs a command against this hub, and resolves as `stop` does. */
    cli: (...words) => hearth([...words, '--data', data]),
  };
  return hub;
}
