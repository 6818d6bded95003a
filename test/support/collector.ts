import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { atEnd } from './scratch.ts';

/** A local OTLP/HTTP endpoint. Each of its `spans` has the `service` that sent it. */
export async function startCollector(address = '127.0.0.1') {
  const spans = [];
  const server = createServer(async (request, response) => {
    const { resourceSpans = [] } = await json(request).catch(() => ({}));
    for (const { resource, scopeSpans } of request.url === '/v1/traces' ? resourceSpans : []) {
      const service = resource.attributes.find(({ key }) => key === 'service.name').value.stringValue;
      spans.push(...scopeSpans.flatMap((scope) => scope.spans).map((span) => ({ ...span, service })));
    }
    response.setHeader('content-type', 'application/json').end('{}');
  }).listen(0, address);
  atEnd(() => server.close().closeAllConnections());
  await once(server, 'listening');

  /** For each span of a trace, the names from the top down to it. The first is the id of the parent that is missing. */
  function lineages(traceId) {
    const trace = spans.filter((span) => span.traceId === traceId);
    const lineage = (id) => {
      const span = trace.find(({ spanId }) => spanId === id);
      return span ? [...lineage(span.parentSpanId), span.name] : [id];
    };
    return trace.map(({ spanId }) => lineage(spanId));
  }
  return { spans, lineages, url: `http://${address}:${server.address().port}` };
}
