import type { OwnedSchema } from '@hearth/runtime';

export const schema: OwnedSchema = {
  name: 'discovery',
  migrations: [
    {
      name: 'allow-list',
      sql: `create table allow_list (
              only_row boolean primary key default true check (only_row),
              enabled boolean not null,
              entries json not null)`,
    },
  ],
};
