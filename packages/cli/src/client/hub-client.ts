import {
  catalog,
  HearthError,
  type HubStatus,
  httpProblemSchema,
  hubStatusSchema,
  MAX_PAGE_SIZE,
  messageOf,
  type Problem,
  type SourceStatus,
  type sourceConfigSchema,
  sourceStatusSchema,
} from '@hearth/contracts';
import type { z } from 'zod';

export interface HubAddress {
  readonly url: string;
  readonly token: string | undefined;
}

export interface HubClient {
  status(): Promise<HubStatus>;
  /** Resolves once the scan has started. */
  rescan(options: { full: boolean }): Promise<void>;
  problems(): Promise<Problem[]>;
  addSource(config: z.input<typeof sourceConfigSchema>): Promise<SourceStatus>;
  removeSource(name: string): Promise<void>;
}

const TIMEOUT_MS = 30_000;

export function createHubClient({ url, token }: HubAddress): HubClient {
  const notAHub = (detail: string): HearthError => new HearthError('invalid', `${url} is not a Hearth hub: ${detail}`);

  async function request(route: string, init?: RequestInit): Promise<unknown> {
    const options = { ...init, signal: AbortSignal.timeout(TIMEOUT_MS) };
    const response = await fetch(`${url}/api/v1/${route}`, options).catch((error: unknown) => {
      const cause = (error instanceof Error && error.cause) || error;
      const reason = messageOf(cause instanceof AggregateError ? cause.errors[0] : cause);
      throw new HearthError('unavailable', `Cannot reach the hub at ${url}: ${reason}`, { cause });
    });
    const body: unknown = await response.json().catch(() => undefined);
    if (response.ok) return body;
    const problem = httpProblemSchema.safeParse(body);
    if (!problem.success) throw notAHub(`it answered with status ${response.status}`);
    throw new HearthError('invalid', `The hub at ${url} answered: ${problem.data.detail}`);
  }

  function asAdmin(method: string, route: string, body?: object): Promise<unknown> {
    if (!token) throw new HearthError('unauthorized', 'This needs the admin token: give --token or HEARTH_TOKEN');
    const headers = { authorization: `Bearer ${token}`, ...(body && { 'content-type': 'application/json' }) };
    return request(route, { method, headers, body: body && JSON.stringify(body) });
  }

  function read<T>(schema: z.ZodType<T>, what: string, body: unknown): T {
    const parsed = schema.safeParse(body);
    if (!parsed.success) throw notAHub(`its ${what} cannot be read`);
    return parsed.data;
  }

  return {
    status: async () => read(hubStatusSchema, 'status', await request('status')),
    rescan: async (options) => void (await asAdmin('POST', 'rescan', options)),
    async problems() {
      const all: Problem[] = [];
      for (;;) {
        const route = `problems?offset=${all.length}&limit=${MAX_PAGE_SIZE}`;
        const { problems, total } = read(catalog.problems.reply, 'list of problems', await request(route));
        if (all.push(...problems) >= total || problems.length === 0) return all;
      }
    },
    addSource: async (config) => read(sourceStatusSchema, 'reply', await asAdmin('POST', 'sources', config)),
    removeSource: async (name) => void (await asAdmin('DELETE', `sources/${encodeURIComponent(name)}`)),
  };
}
