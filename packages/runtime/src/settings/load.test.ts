import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HearthError } from '@hearth/contracts';
import * as fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { scratchFolder } from '../../../../test/support/scratch.ts';
import { kindOf } from './forms.ts';
import { dataFolderOf, loadSettings } from './load.ts';

const data = scratchFolder();
const path = join(data, 'hearth.toml');
const machine = { env: {}, cwd: '/here', home: '/home/ann', hostname: 'attic.lan', platform: 'linux' };

function load({ flags, env = {}, file = '' }) {
  writeFileSync(path, file);
  return loadSettings({ data, ...flags }, { ...machine, env });
}
const settingsOf = (given) => load(given).settings;

it('takes a flag, then a variable, then the file, then the default', () => {
  const [flags, env, file] = [{ port: '1' }, { HEARTH_PORT: '2' }, 'port = 3'];
  const cases = [{ flags, env, file }, { env, file }, { env: { HEARTH_PORT: '' }, file }, {}];
  expect(cases.map((given) => settingsOf(given).port)).toEqual([1, 2, 3, 8300]);
});

it('reads lists, switches and numbers from variables', () => {
  const env = {
    HEARTH_FOLDERS: '/Bach, J. S.:films',
    HEARTH_ALLOW: '100.64.0.0/10, 2001:db8::/32',
    HEARTH_WATCH: 'Off',
    HEARTH_ART_CACHE_MB: ' 12 ',
    HEARTH_NAME: '1984',
  };
  expect(settingsOf({ env, flags: { folders: [] } })).toMatchObject({
    folders: ['/Bach, J. S.', '/here/films'],
    allow: ['100.64.0.0/10', '2001:db8::/32'],
    watch: false,
    artCacheMb: 12,
    name: '1984',
  });
});

it("honours OpenTelemetry's own variable, after Hearth's", () => {
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: 'http://a:4318' };
  expect(settingsOf({ env }).otlpEndpoint).toBe('http://a:4318');
  expect(settingsOf({ env: { ...env, HEARTH_OTLP_ENDPOINT: 'http://b' } }).otlpEndpoint).toBe('http://b');
});

it('resolves paths from where they were written', () => {
  const folders = ['~', '~/Music/', '../films', '~ann'];
  expect(settingsOf({ flags: { folders } }).folders).toEqual(['/home/ann', '/home/ann/Music', '/films', '/here/~ann']);
  expect(settingsOf({ file: 'folders = "media"' }).folders).toEqual([join(data, 'media')]);
});

it('has a name and a data folder by default', () => {
  expect(settingsOf({}).name).toBe('Hearth on attic');
  const changes = [
    {},
    { env: { XDG_DATA_HOME: '/x' } },
    { env: { XDG_DATA_HOME: 'x' } },
    { platform: 'darwin' },
    { env: { HEARTH_DATA: '~/d' } },
  ];
  expect(changes.map((change) => dataFolderOf(undefined, { ...machine, ...change }))).toEqual([
    '/home/ann/.local/share/hearth',
    '/x/hearth',
    '/home/ann/.local/share/hearth',
    '/home/ann/Library/Application Support/Hearth',
    '/home/ann/d',
  ]);
});

it('keeps structured settings to the file', () => {
  const schemas = [z.array(z.object({})).default([]), z.record(z.string(), z.string()), z.array(z.url()).optional()];
  expect(schemas.map(kindOf)).toEqual(['table', 'table', 'list']);
});

describe('a wrong value', () => {
  it.each([
    [{ flags: { port: 'eighty' } }, '--port: must be a whole number from 1 to 65534 (it is "eighty")'],
    [{ flags: { folders: [''] } }, 'folders on the command line, entry 1: '],
    [{ flags: { data: '' } }, '--data: must name a folder'],
    [{ env: { HEARTH_WATCH: 'maybe' } }, /^HEARTH_WATCH: .*boolean.*"maybe"/],
    [{ env: { OTEL_EXPORTER_OTLP_ENDPOINT: 'nowhere' } }, 'OTEL_EXPORTER_OTLP_ENDPOINT: must be a URL'],
    [{ file: 'allow = ["10.0.0.0/8", "lan"]' }, `allow in ${path}, entry 2: must be an address or a subnet`],
    [{ file: 'port = 0', env: { HEARTH_LOG_LEVEL: 'loud' } }, /^port in .*; HEARTH_LOG_LEVEL: /],
    [{ file: '\nname = Attic' }, `${path}, line 2, column 8: `],
    [{ file: 'name =\u00a0"Attic"' }, 'the line has a no-break space'],
    [{ file: `a = ${'['.repeat(100)}${']'.repeat(100)}` }, 'nested'],
    [{ file: '#'.repeat(1024 * 1024 + 1) }, `Cannot read ${path}: it is larger than`],
  ])('names itself: case %#', (given, message) => {
    expect(() => load(given)).toThrow(message);
  });

  it.each(['postgres_url = "postgre://ann:hunter2@db"', 'postgres_url = "postgres://ann:hunter2@db'])(
    'does not give a password away: %s',
    (file) => expect(() => load({ file })).toThrow(/^(?!.*hunter2).*hearth\.toml/s),
  );
});

describe('the file', () => {
  const text = 'name = "Küche – Café"\nfolders = ["/Música"]\n';

  it.each([
    ['with a byte-order mark', `\uFEFF${text}`],
    ['with Windows line ends', text.replaceAll('\n', '\r\n')],
    ['in UTF-16', iconv.encode(text, 'utf-16le', { addBOM: true })],
    ['in Windows-1252', iconv.encode(text, 'windows-1252')],
  ])('reads the same %s', (_how, file) => {
    expect(settingsOf({ file })).toMatchObject({ name: 'Küche – Café', folders: ['/Música'] });
  });

  it('is read in the encoding that it names', () => {
    expect(settingsOf({ file: iconv.encode('name = "Łódź"\nlegacy_encoding = "cp1250"', 'cp1250') }).name).toBe('Łódź');
  });

  it('has a guessed encoding reported', () => {
    expect(load({ file: iconv.encode(text, 'windows-1252') }).warnings).toEqual([expect.stringContaining('guessed')]);
    expect(load({ file: iconv.encode(text, 'utf-16le') }).warnings).toEqual([]);
  });

  it('has its unknown keys reported', () => {
    const { settings, warnings } = load({ file: 'colour = 1\nlog-level = "debug"\ndata = "/x"' });
    expect(settings).toMatchObject({ logLevel: 'info', data });
    expect(warnings).toEqual([
      `${path} has the unknown key "colour", which is ignored`,
      `${path} has the unknown key "log-level", which is ignored; use log_level`,
      `${path} has the unknown key "data", which is ignored; use --data`,
    ]);
  });

  it('is not passed over when it cannot be read', () => {
    const other = scratchFolder();
    mkdirSync(join(other, 'hearth.toml'));
    expect(() => loadSettings({ data: other }, machine)).toThrow(`Cannot read ${other}/hearth.toml`);
  });

  it('gives settings or a one-line error, whatever it holds', async () => {
    const key = fc.constantFrom('port', 'name', 'folders', 'watch', 'allow', 'nats_url', '__proto__', 'name.x');
    const value = fc.oneof(fc.json(), fc.string(), fc.constantFrom('1979-05-27', 'inf', '{ a = 1 }', '[{ a = 1 }]'));
    const lines = fc
      .array(fc.tuple(key, value), { maxLength: 3 })
      .map((all) => all.map((pair) => pair.join(' = ')).join('\n'));
    await fc.assert(
      fc.property(fc.oneof(lines, fc.uint8Array()), (file) => {
        try {
          expect(settingsOf({ file }).data).toBe(data);
        } catch (error) {
          expect(error).toBeInstanceOf(HearthError);
          expect(error.message).toMatch(/^[^\n]*hearth\.toml[^\n]*$/);
        }
      }),
    );
  });
});
