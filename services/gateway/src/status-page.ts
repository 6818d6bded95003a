import type { HubStatus } from '@hearth/contracts';
import { escapeText } from '@hearth/upnp';

export const STATUS_PAGE_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src 'self'";

const list = (lines: readonly string[]): string =>
  `<ul>${lines.map((line) => `<li>${escapeText(line)}</li>`).join('')}</ul>`;

export function statusPage({ name, version, library, scan, sources, network }: HubStatus): string {
  const counts = (['tracks', 'albums', 'videos', 'photos', 'offline', 'problems'] as const).map(
    (what) => `${what}: ${library[what]}`,
  );
  const folders = sources.map(({ location, state, detail }) => `${location}: ${state}${detail ? ` (${detail})` : ''}`);
  const interfaces = network.interfaces.map(({ name, address }) => `Announced on ${name} as ${address}`);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="/upnp/hub/icons/48.png">
<title>${escapeText(name)}</title>
<style>body { font: 1rem/1.5 system-ui, sans-serif; max-width: 40rem; margin: 2rem auto; padding: 0 1rem }</style>
<h1>${escapeText(name)}</h1>
<p>To play something, choose this name among the sources of your TV or player.</p>
<h2>Library</h2>
${scan.state === 'scanning' ? `<p>Scanning: ${scan.seen} files so far.</p>` : ''}${list(counts)}
<h2>Sources</h2>
${list(folders)}
<h2>Network</h2>
${list([...interfaces, ...network.warnings])}
<p>Hearth ${escapeText(version)} · <a href="/api/v1/problems">Problems</a> · <a href="/api/v1/openapi.json">API</a></p>
</html>
`;
}
