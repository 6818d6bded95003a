import type { Request } from '@hearth/rtsp';
import type { Connection } from './connection.ts';
import type { Presentation } from './presentations/presentation.ts';
import type { Session } from './session.ts';
import type { Sessions } from './sessions.ts';
import type { Target } from './target.ts';

/** What the whole listener shares. */
export interface Hub {
  readonly sessions: Sessions;
  readonly externalAddress?: string;
  presentationOf(target: Target): Promise<Presentation>;
}

/** What a method is given. */
export interface Exchange extends Hub {
  readonly request: Request;
  readonly connection: Connection;
  /** The one that the request names. */
  readonly session?: Session;
}
