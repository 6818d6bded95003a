import type { Bus } from './bus.ts';
import type { Logger } from './log.ts';

/** What a service is given besides its settings. Whoever made them closes them. */
export interface Connections {
  readonly bus: Bus;
  readonly log: Logger;
  readonly postgresUrl: string;
  readonly redisUrl: string;
}

export interface RunningService {
  /** Finishes or cancels what is under way, and releases everything that the service opened. */
  stop(): Promise<void>;
}
