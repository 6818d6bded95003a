import type { Settings, TrustSettings } from '@hearth/runtime';

export type GatewaySettings = Pick<Settings, 'name' | 'port'> & TrustSettings & { readonly adminToken: string };
