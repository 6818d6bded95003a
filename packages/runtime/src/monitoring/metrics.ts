import { type Attributes, type Counter, type Histogram, metrics, type ObservableResult } from '@opentelemetry/api';

// An instrument does nothing until monitoring starts, and one that is made earlier never will: make them in `start…`.

const LATENCY_SECONDS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10];

export type { Counter, Histogram };
export type Reading = readonly [value: number, labels?: Attributes];

/** Prometheus knows it as `hearth_NAME_total`. */
export function counter(name: string, description: string): Counter {
  return metrics.getMeter('hearth').createCounter(`hearth_${name}`, { description });
}

/** Prometheus knows it as `hearth_NAME_seconds`. */
export function latency(name: string, description: string): Histogram {
  const advice = { explicitBucketBoundaries: LATENCY_SECONDS };
  return metrics.getMeter('hearth').createHistogram(`hearth_${name}_seconds`, { description, advice });
}

/** Read at each scrape, until the returned function is called. A reading that fails is left out. */
export function gauge(
  name: string,
  description: string,
  read: () => readonly Reading[] | Promise<readonly Reading[]>,
): () => void {
  const instrument = metrics.getMeter('hearth').createObservableGauge(`hearth_${name}`, { description });
  const observe = async (result: ObservableResult): Promise<void> => {
    for (const [value, labels] of await read()) result.observe(value, labels);
  };
  instrument.addCallback(observe);
  return () => instrument.removeCallback(observe);
}
