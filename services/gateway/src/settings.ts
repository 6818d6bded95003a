import type { Settings, TrustSettings } from '@hearth/runtime';

export type GatewaySettings = Pick<
  Settings,
  'name' | 'port' | 'rtspPort' | 'tagCustom' | 'replayGain' | 'audioLanguages'
> &
  TrustSettings & { readonly adminToken: string };
