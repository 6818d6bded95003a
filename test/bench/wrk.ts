import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { startCommand } from '../support/command.ts';
import { scratchFolder } from '../support/scratch.ts';

const luaText = (text) => `[=[${text}]=]`;
const luaTable = (fields) => `{${Object.entries(fields).map((field) => `[ ${field.map(luaText).join(' ] = ')}`)}}`;

function scriptOf(requests) {
  const formatted = requests.map(({ method = 'GET', path, headers = {}, body }) =>
    [luaText(method), luaText(path), luaTable(headers), body ? luaText(body) : 'nil'].join(),
  );
  return `local requests, turn = {}, 0
    function init()
      ${formatted.map((each) => `table.insert(requests, wrk.format(${each}))`).join('\n')}
    end
    function request()
      turn = turn + 1
      return requests[turn % #requests + 1]
    end
    function done(run)
      local failed = run.errors.connect + run.errors.read + run.errors.write + run.errors.status + run.errors.timeout
      io.stderr:write(string.format('[%d,%.0f,%d,%d]', run.requests, run.bytes, run.duration, failed))
    end`;
}

/** Has wrk go round the requests from one thread, and fails if any of them does. */
export async function runWrk(origin, requests, { connections, seconds }) {
  const script = join(scratchFolder(), 'requests.lua');
  writeFileSync(script, scriptOf(requests));
  const flags = ['--threads', 1, '--connections', connections, '--duration', seconds, '--timeout', seconds + 1];
  const { code, stdout, stderr } = await startCommand(['wrk', ...flags, '--script', script, origin]).ended;
  expect(code, stdout + stderr).toBe(0);
  const [replies, bytes, microseconds, failed] = JSON.parse(stderr);
  expect(failed, stdout).toBe(0);
  return { replies, bytes, seconds: microseconds / 1e6 };
}
