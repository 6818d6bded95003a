import { messageOf } from '@hearth/contracts';
import { type Attributes, context, propagation, type Span, SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';

export { SpanKind };

export type TraceHeaders = Record<string, string | string[] | undefined>;

export interface SpanOptions {
  readonly kind?: SpanKind;
  readonly attributes?: Attributes;
  /** Headers of the message that caused this work; the span joins the trace that they name. */
  readonly remoteParent?: TraceHeaders;
}

let enabled = false;

export function enableSpans(): void {
  enabled = true;
}

/** Lets hot paths skip building names and headers that nobody would see. */
export function spansEnabled(): boolean {
  return enabled;
}

/** Runs `work` with a new span active. The caller ends it. */
export function openSpan<T>(name: string, options: SpanOptions, work: (span: Span) => T): T {
  const { remoteParent, ...spanOptions } = options;
  const parent = remoteParent ? propagation.extract(context.active(), remoteParent) : context.active();
  return trace.getTracer('hearth').startActiveSpan(name, spanOptions, parent, work);
}

export function failSpan(span: Span, message: string): void {
  span.setStatus({ code: SpanStatusCode.ERROR, message });
}

export function inSpan<T>(name: string, options: SpanOptions, work: () => Promise<T>): Promise<T> {
  if (!enabled) return work();
  return openSpan(name, options, async (span) => {
    try {
      return await work();
    } catch (error) {
      failSpan(span, messageOf(error));
      throw error;
    } finally {
      span.end();
    }
  });
}

export function annotateSpan(attributes: Attributes): void {
  if (enabled) trace.getActiveSpan()?.setAttributes(attributes);
}

/** The headers that make the receiver's spans part of the current trace. */
export function traceHeaders(): Record<string, string> {
  const headers: Record<string, string> = {};
  propagation.inject(context.active(), headers);
  return headers;
}

export function currentTraceIds(): { trace_id?: string; span_id?: string } {
  const span = trace.getActiveSpan()?.spanContext();
  return span ? { trace_id: span.traceId, span_id: span.spanId } : {};
}
