import { describe, expect, it } from 'vitest';
import { quietLog } from '../../../../test/support/bus.ts';
import { createHttpServer } from './server.ts';
import { isAddressOrSubnet, isTrustedCaller, isTrustedHost, isTrustedOrigin, ownHostNames } from './trust.ts';

describe('callers', () => {
  it.each([
    '127.0.0.1',
    '10.1.2.3',
    '172.31.255.255',
    '192.168.0.9',
    '169.254.1.1',
    '::1',
    'fd00::5',
    'fe80::1%lan0',
    '::ffff:192.168.0.9',
  ])('%s is at home', (address) => expect(isTrustedCaller(address, [])).toBe(true));

  it.each(['203.0.113.7', '172.32.0.1', '100.64.0.1', '2001:db8::1', '::ffff:203.0.113.7', '', 'localhost'])(
    '%j is not',
    (address) => expect(isTrustedCaller(address, [])).toBe(false),
  );

  it.each([
    ['100.64.0.1', '100.64.0.0/10', true],
    ['::ffff:203.0.113.7', '203.0.113.7', true],
    ['203.0.113.8', '203.0.113.7', false],
    ['2001:db8::1', '2001:db8::/32', true],
    ['2001:db8::1', '0.0.0.0/0', false],
  ])('%s with %s allowed: %s', (address, allowed, trusted) => {
    expect(isTrustedCaller(address, [allowed])).toBe(trusted);
  });

  it.each(['10', '10.1/8', '10.0.0.0/33', 'lan0'])('%s cannot be allowed', (text) => {
    expect(isAddressOrSubnet(text)).toBe(false);
  });
});

it.each([
  ['192.168.0.2:8300', true],
  ['[fd00::2]:8300', true],
  ['localhost', true],
  ['NAS.local.:8300', true],
  ['nas.example', false],
  ['192.168.0.2.example', false],
  ['bad host', false],
])('the host %s is known: %s', (host, trusted) => {
  expect(isTrustedHost(host, new Set(ownHostNames('Nas')))).toBe(trusted);
});

it.each([
  ['http://nas:8301', true],
  ['https://media.example', true],
  ['http://nas.example', false],
  ['null', false],
])('a page from %s may call nas:8300: %s', (origin, trusted) => {
  expect(isTrustedOrigin(origin, 'nas:8300', ['media.example'])).toBe(trusted);
});

describe('every HTTP server', () => {
  const server = createHttpServer({ allow: ['198.51.100.0/24'], allowedHosts: ['media.example'] }, quietLog);
  const health = (request) => server.inject({ url: '/healthz', ...request });

  it.each([
    [{ remoteAddress: '203.0.113.7', headers: { 'x-forwarded-for': '192.168.0.9' } }, '"allow"'],
    [{ headers: { host: 'other.example' } }, '"allowed_hosts"'],
    [{ headers: { origin: 'http://other.example' } }, '"allowed_hosts"'],
  ])('refuses %j, and names the setting', async (request, setting) => {
    const response = await health(request);
    expect(response.headers['content-type']).toMatch('application/problem+json');
    expect(response.json()).toMatchObject({ status: 403, detail: expect.stringContaining(setting) });
  });

  it('lets in what the settings allow', async () => {
    expect((await health({ remoteAddress: '198.51.100.4', headers: { host: 'media.example' } })).statusCode).toBe(200);
  });
});
