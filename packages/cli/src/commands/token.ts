import { HearthError } from '@hearth/contracts';
import { dataFolderOf } from '@hearth/runtime/settings';
import { readSecret } from '../data-folder/secrets.ts';

export function token(options: { data?: string; json?: boolean }): void {
  const data = dataFolderOf(options.data);
  const secret = readSecret(data, 'admin-token');
  if (!secret) throw new HearthError('not-found', `${data} has no admin token: a hub makes one when it first starts`);
  console.log(options.json ? JSON.stringify({ token: secret }) : secret);
}
