import type { Migration } from '@hearth/runtime';
import { library } from './migrations/001-library.ts';

export const SCHEMA = 'catalog';

export const migrations: readonly Migration[] = [library];
