export { type Bus, connectBus, type Unsubscribe, type Withdraw } from './bus.ts';
export { closeGently, limitConnections } from './connections/limit.ts';
export {
  type Database,
  openDatabase,
  type Queryable,
  type Session,
  type Statement,
  type Transactor,
} from './database/database.ts';
export { runAlone } from './database/lead.ts';
export { applyMigrations, type Migration, migrate, type OwnedSchema } from './database/migrate.ts';
export { hashFile } from './file-checksum.ts';
export { follow } from './follow.ts';
export { streamBodies, takeBody } from './http/bodies.ts';
export { expectReader } from './http/connections.ts';
export { ExpressLane, type ExpressRoute } from './http/express-lane.ts';
export { icyWriter, readIcy } from './http/icy.ts';
export { getInternal, type InternalServer, type InternalServerSettings, openInternalServer } from './http/internal.ts';
export { writeLive } from './http/live.ts';
export { fetchRemote, isAtHomeAddress, type RemoteReply, readRemote, requireSuccess } from './http/outbound.ts';
export { codeOfStatus, sendProblem } from './http/problem.ts';
export { notingRepeats, type Recording, type Remark, remarkOn } from './http/recording.ts';
export {
  callerAddress,
  createHttpServer,
  listen,
  reachableHost,
  refusalOfStranger,
  type TrustSettings,
  viewerAddress,
} from './http/server.ts';
export {
  canonicalAddress,
  inSubnet,
  isAddressOrSubnet,
  isTrustedCaller,
  plainAddress,
  refusalOfCaller,
  withoutBrackets,
} from './http/trust.ts';
export { Leased } from './leased.ts';
export { listenForTcp } from './listen.ts';
export { createLog, type Logger } from './log.ts';
export { LongTasks } from './long-tasks.ts';
export { type Counter, counter, gauge, type Histogram, latency } from './monitoring/metrics.ts';
export { startMonitoring } from './monitoring/start.ts';
export { type FollowedOverrides, followOverrides } from './profile-overrides.ts';
export { type Program, type RunningProgram, shellCommand, startProgram } from './program.ts';
export { releaseMemory } from './release-memory.ts';
export { type Repeating, repeat } from './repeat.ts';
export { newestFirst, outcomeOfStatus, RequestLog, type RequestNote } from './request-log.ts';
export { isSameSecret } from './same-secret.ts';
export type { Connections, RunningService } from './service.ts';
export { type ServiceHostSettings, serviceHost } from './service-host.ts';
export { type Settings, settingsSchema } from './settings/schema.ts';
export { type DisplayRole, parseTagCustom, type TagDisplay } from './settings/tag-custom.ts';
export { systemErrorCode } from './system-error.ts';
export { decodeName, decodeText, isKnownEncoding, readingsOf, type TextReading } from './text/decode.ts';
export { TextSieve } from './text/sieve.ts';
export { annotateSpan, inSpan, SpanKind, traceHeaders } from './tracing/spans.ts';
export { startTracing } from './tracing/start.ts';
export { takingTurns } from './turns.ts';
export { unlessAborted } from './unless-aborted.ts';
export { requireAllowedSize, requireRoom, type UploadLimits } from './upload-limits.ts';
export { VERSION } from './version.ts';
export { explainWriteFailure } from './write-failure.ts';
