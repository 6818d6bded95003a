import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { getCACertificates, setDefaultCACertificates } from 'node:tls';
import { vi } from 'vitest';
import { CHECKOUT } from '../../packages/cli/src/locations.ts';
import { findProgram } from '../../packages/cli/src/system/find-program.ts';
import { startCommand } from './command.ts';
import { LAN } from './peers.ts';
import { freePort, scratchFolder } from './scratch.ts';
import { makeCertificate } from './web-server.ts';

/** `main` and `http` are directives for those contexts. Resolves once `url` answers. */
async function runNginx(url, { main, http }) {
  const folder = scratchFolder();
  const scratch = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${name};`);
  writeFileSync(join(folder, 'config'), `daemon off; pid pid; ${main} http { ${scratch.join(' ')} ${http} }`);
  const nginx = startCommand([findProgram('nginx') ?? 'nginx', '-p', folder, '-c', 'config', '-e', 'stderr']);
  await vi
    .waitFor(() => fetch(url), { timeout: 30_000 })
    .catch((cause) => Promise.reject(new Error(`nginx did not start:\n${nginx.output()}`, { cause })));
  return nginx;
}

/** nginx with TLS and deploy/nginx.conf in front of a hub. This process trusts it; a browser must be told to. */
export async function startNginx(hub) {
  const port = await freePort();
  const { key, certificate } = makeCertificate('127.0.0.1');
  setDefaultCACertificates([...getCACertificates(), readFileSync(certificate, 'utf8')]);
  const url = `https://127.0.0.1:${port}/hearth`;
  await runNginx(`${url}/healthz`, {
    main: 'master_process off; events {}',
    http: `access_log off;
      server { listen 127.0.0.1:${port} ssl; ssl_certificate ${certificate}; ssl_certificate_key ${key};
        ${readFileSync(join(CHECKOUT, 'deploy/nginx.conf'), 'utf8').replace(':8300', `:${hub.port}`)} }`,
  });
  return { url, certificate };
}

/** nginx serving a folder as Debian sets it up: a worker for each core, and sendfile. */
export async function startFileServer(root) {
  const address = `${LAN.address}:${await freePort()}`;
  const url = `http://${address}`;
  const nginx = await runNginx(url, {
    main: 'worker_processes auto; events { worker_connections 768; }',
    http: `sendfile on; tcp_nopush on; access_log access.log; server { listen ${address}; root ${root}; }`,
  });
  return { ...nginx, url };
}
