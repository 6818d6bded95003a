import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { HearthError, messageOf } from '@hearth/contracts';
import { metrics } from '@opentelemetry/api';
import { PrometheusExporter } from '@opentelemetry/exporter-prometheus';
import { MeterProvider } from '@opentelemetry/sdk-metrics';
import { limitHttpConnections } from '../http/connections.ts';
import type { RunningService } from '../service.ts';
import { gauge } from './metrics.ts';

/** Serves `/metrics` and `/healthz` on these addresses only. `trouble` says what is wrong with this process, if anything. */
export async function serveMonitoring(
  hosts: readonly string[],
  port: number,
  trouble: () => Promise<string | undefined>,
): Promise<RunningService> {
  const exporter = new PrometheusExporter({
    preventServerStart: true,
    withoutScopeInfo: true,
    withoutTargetInfo: true,
  });
  const provider = new MeterProvider({ readers: [exporter] });
  metrics.setGlobalMeterProvider(provider);
  gauge('process_memory_bytes', 'Resident memory of this process', () => [[process.memoryUsage.rss()]]);

  const answer: RequestListener = (request, response) => {
    if (request.url === '/metrics') exporter.getMetricsRequestHandler(request, response);
    else if (request.url !== '/healthz') response.writeHead(404).end();
    else void trouble().then((cause) => response.writeHead(cause ? 503 : 200).end(`${cause ?? 'ok'}\n`));
  };
  const servers = hosts.map((host) => createServer(answer).listen(port, host));
  for (const server of servers) limitHttpConnections(server);
  async function stop(): Promise<void> {
    for (const server of servers) server.close().closeAllConnections();
    await provider.shutdown();
  }
  await Promise.all(servers.map((server) => once(server, 'listening'))).catch(async (cause: unknown) => {
    await stop();
    throw new HearthError('conflict', `Cannot listen on the monitor port ${port}: ${messageOf(cause)}`, { cause });
  });
  return { stop };
}
