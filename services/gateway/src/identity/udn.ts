import { HearthError } from '@hearth/contracts';
import { type Connections, migrate, openDatabase } from '@hearth/runtime';
import { schema } from './schema.ts';

/** A device's UDN, made when its key is first seen. The connection is not kept, as nothing else here needs one. */
export async function loadUdn(key: string, { postgresUrl, log }: Connections): Promise<string> {
  const database = openDatabase({ url: postgresUrl, schema: schema.name, connections: 1, log });
  try {
    await migrate(database, schema.name, schema.migrations);
    await database.query('insert into devices (key) values ($1) on conflict (key) do nothing', [key]);
    const [device] = await database.query<{ uuid: string }>('select uuid from devices where key = $1', [key]);
    if (!device) throw new HearthError('internal', `The device ${key} was not stored`);
    return `uuid:${device.uuid}`;
  } finally {
    await database.close();
  }
}
