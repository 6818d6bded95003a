export const rtspLimits = {
  connections: 512,
  connectionsPerAddress: 160,
  sessions: 400,
  sessionsPerAddress: 128,
  /** For a connection with no session. */
  idleConnectionMs: 30_000,
  /** From the first byte of a request to its last. */
  requestMs: 10_000,
  /** What clients are told. VLC sends its keep-alive at the last moment or after it, so a session lasts longer. */
  statedTimeoutMs: 60_000,
  sessionTimeoutMs: 90_000,
  /** How long a paused session keeps its file or its FFmpeg. */
  pausedSourceMs: 5000,
};
export type RtspLimits = Readonly<typeof rtspLimits>;
