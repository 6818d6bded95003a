import type { RunningService } from '../service.ts';
import { enableSpans } from './spans.ts';

/** Sends this process's spans to an OTLP/HTTP endpoint. Without one, the SDK is never loaded. */
export async function startTracing(serviceName: string, endpoint: string | undefined): Promise<RunningService> {
  if (!endpoint) return { stop: async () => {} };
  const { startExporter } = await import('./exporter.ts');
  enableSpans();
  return startExporter(serviceName, endpoint);
}
