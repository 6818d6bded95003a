export { SETTINGS_FILE } from './file.ts';
export { type SettingForms, settingForms } from './forms.ts';
export { dataFolderOf, type Flags, type LoadedSettings, loadSettings } from './load.ts';
export { type Settings, settingsSchema } from './schema.ts';
