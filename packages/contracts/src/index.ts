export * from './api.ts';
export * from './catalog.ts';
export * from './discovery.ts';
export * from './errors.ts';
export * from './gateway.ts';
export * from './media.ts';
export type { BusEvent, Question } from './message.ts';
export * from './objects.ts';
export * from './query.ts';
