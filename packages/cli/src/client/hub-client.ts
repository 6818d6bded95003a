import { HearthError, type HubStatus, httpProblemSchema, hubStatusSchema, messageOf } from '@hearth/contracts';

export interface HubAddress {
  readonly url: string;
  readonly token: string | undefined;
}

export interface HubClient {
  status(): Promise<HubStatus>;
  /** Resolves once the scan has started. */
  rescan(options: { full: boolean }): Promise<void>;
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

  return {
    async status() {
      const status = hubStatusSchema.safeParse(await request('status'));
      if (!status.success) throw notAHub('its status cannot be read');
      return status.data;
    },
    async rescan(options) {
      if (!token) throw new HearthError('unauthorized', 'This needs the admin token: give --token or HEARTH_TOKEN');
      const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
      await request('rescan', { method: 'POST', headers, body: JSON.stringify(options) });
    },
  };
}
