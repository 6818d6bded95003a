import { type SettingForms, settingForms } from '@hearth/runtime/settings';
import type { Command } from 'commander';

/** Values stay as typed, and a flag that was not given stays unset: the settings loader does the rest. */
export function addSettingFlags(command: Command): Command {
  for (const forms of settingForms) {
    const { flag, kind, isPath } = forms;
    if (!flag) continue;
    if (kind === 'boolean') {
      command.option(flag, help(forms)).option(flag.replace('--', '--no-'), `Turn ${flag} off`);
    } else if (kind === 'list') {
      command.option(`${flag} <value>`, help(forms), (value, earlier: string[] = []) => [...earlier, value]);
    } else {
      command.option(`${flag} <${isPath ? 'path' : kind === 'number' ? 'number' : 'value'}>`, help(forms));
    }
  }
  return command;
}

function help({ kind, description, default: fallback }: SettingForms): string {
  if (kind === 'list') return `${description} (may be repeated)`;
  return fallback === undefined ? description : `${description} (default: ${fallback})`;
}
