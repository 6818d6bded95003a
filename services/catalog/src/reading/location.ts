import type { Location } from './facts.ts';

const rounded = (degrees: number): number => Number(degrees.toFixed(6));

/** Nothing for impossible values, or for the zeros of a camera that had no fix. */
export function locationOf(latitude: number, longitude: number): Location | undefined {
  const known = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && (latitude !== 0 || longitude !== 0);
  return known ? { latitude: rounded(latitude), longitude: rounded(longitude) } : undefined;
}
