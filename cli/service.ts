/** The commands that run the service. Their code is loaded only when one of them runs. */
import { Command } from 'commander';
import type { Roles } from './service-process.ts';

const SETTINGS_HELP = `
Settings are environment variables. The main ones:
  PORT, HOST      where the API listens (8787, 127.0.0.1)
  API_KEYS        tenant:secret,tenant:secret; needed beyond loopback
  REDIS_URL       the Redis that holds the queue and the store
  DATABASE_URL    a PostgreSQL to use instead
  DATA_DIR        with neither, the folder of the embedded database (.data)
  WORKERS         prover threads (the number of cores)
docs/operation.md has them all.`;

function command(name: string, description: string, roles: Roles): Command {
  return new Command(name)
    .description(description)
    .addHelpText('after', SETTINGS_HELP)
    .action(async () => process.exit(await (await import('./service-process.ts')).runService(roles)));
}

export function serviceCommands(): Command[] {
  return [
    command('serve', 'serve the API and the pages, and run a worker', { api: true, worker: true }),
    command('api', 'serve the API and the pages only', { api: true, worker: false }),
    command('worker', 'run a worker only', { api: false, worker: true }),
  ];
}
