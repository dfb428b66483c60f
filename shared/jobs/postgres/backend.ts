/** The queue and the store on PostgreSQL, in the schemas `resolvent_queue` and `resolvent`. */
import { createPostgresBackend, withBackend } from 'bullmq';
import { Backend } from '../backend.ts';
import { PostgresStore } from './store.ts';

export function postgresBackend(connectionString: string): Backend {
  const config = { connectionString, connectionTimeoutMillis: 5000, keepAlive: true };
  const connection = { ...config, schema: 'resolvent_queue', migrate: true, max: 4 };
  const { Queue, Worker } = withBackend(createPostgresBackend);
  return new Backend(new PostgresStore(config), {
    queue: async (name) => new Queue(name, { connection, skipMetasUpdate: true }),
    worker: (name, processor, options) => new Worker(name, processor, { ...options, connection }),
  });
}
