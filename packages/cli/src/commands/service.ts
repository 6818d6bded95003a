import { HearthError } from '@hearth/contracts';
import { dataFolderOf, type Flags, loadSettings, settingForms } from '@hearth/runtime/settings';
import { prepareDataFolder, refuseNewerFormat } from '../data-folder/claim.ts';
import { lastingSecret } from '../data-folder/secrets.ts';
import { untilStopped } from '../hub/crash.ts';
import { urlWithCredential, writeCredentials } from '../hub/credentials.ts';
import { runService } from '../hub/run-service.ts';
import type { ServerUrls } from '../hub/servers.ts';
import { type ServiceName, serviceTable } from '../hub/service-table.ts';
import { createHubLog } from '../terminal/hub-log.ts';
import { createScreen } from '../terminal/screen.ts';

export async function service(name: ServiceName, options: Flags, interruption: AbortSignal): Promise<void> {
  refuseNewerFormat(dataFolderOf(options.data));
  const { settings, warnings } = loadSettings(options);
  const log = createHubLog(settings, createScreen(process.stdout));
  for (const warning of warnings) log.warn(warning);

  const urlOf = (key: keyof ServerUrls): string => {
    const isNeeded = key === 'natsUrl' || serviceTable[name].needs.some((needed) => needed === key);
    const url = isNeeded ? urlWithCredential(settings, key) : '';
    if (url !== undefined) return url;
    const { flag, variable } = settingForms.find((forms) => forms.key === key) ?? {};
    throw new HearthError('invalid', `The ${name} service needs ${flag} or ${variable}`);
  };
  const urls = { natsUrl: urlOf('natsUrl'), postgresUrl: urlOf('postgresUrl'), redisUrl: urlOf('redisUrl') };
  prepareDataFolder(settings.data);
  const adminToken = name === 'gateway' ? lastingSecret(settings.data, 'admin-token') : '';
  await untilStopped(interruption, log, (stop) => runService(name, { ...settings, ...urls, adminToken }, log, stop));
}

export function init(options: Flags): void {
  refuseNewerFormat(dataFolderOf(options.data));
  const { data, credentials } = loadSettings(options).settings;
  if (!credentials)
    throw new HearthError('invalid', 'Give --credentials or HEARTH_CREDENTIALS: the folder to write them to');
  prepareDataFolder(data);
  writeCredentials(credentials);
  console.log(`The credentials are in ${credentials}`);
}
