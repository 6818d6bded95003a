import type { OwnedSchema } from '@hearth/runtime';

export const schema: OwnedSchema = {
  name: 'gateway',
  migrations: [
    {
      name: 'devices',
      sql: `create table devices (key text primary key, uuid uuid not null unique default gen_random_uuid());
            create table profile_overrides (address text primary key, profile text not null)`,
    },
  ],
};
