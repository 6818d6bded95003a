import type { OwnedSchema } from '@hearth/runtime';
import { library } from './migrations/001-library.ts';

export const schema: OwnedSchema = { name: 'catalog', migrations: [library] };
