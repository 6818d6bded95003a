import type { Migration } from '@hearth/runtime';

export const migrations: readonly Migration[] = [
  {
    name: 'devices',
    sql: 'create table devices (key text primary key, uuid uuid not null unique default gen_random_uuid())',
  },
];
