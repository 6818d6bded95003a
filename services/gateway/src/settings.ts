import type { Settings, TrustSettings } from '@hearth/runtime';

export type GatewaySettings = Pick<Settings, 'name' | 'port' | 'tagCustom'> &
  TrustSettings & { readonly adminToken: string };
