/** Where the embedded database listens, and its password. They stay the same over restarts, so clients reconnect. */
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { Client } from 'pg';
import { USER } from './cluster.ts';

export interface Address {
  readonly port: number;
  readonly password: string;
  /** The temporary copy of the programs that was last in use, for the next start to remove after a crash. */
  readonly copy?: string;
}

const STARTING_OR_STOPPING = '57P03';

function fileIn(dataDir: string): string {
  return join(dataDir, 'postgres.json');
}

export function readAddress(dataDir: string): Address | undefined {
  return existsSync(fileIn(dataDir)) ? (JSON.parse(readFileSync(fileIn(dataDir), 'utf8')) as Address) : undefined;
}

async function freePort(wanted: number): Promise<number> {
  const server = createServer().listen(wanted, '127.0.0.1');
  try {
    await once(server, 'listening');
  } catch (error) {
    if (wanted === 0) throw error;
    return freePort(0);
  }
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Keeps the password, and the port too unless something else has taken it. */
export async function renewAddress(dataDir: string, copy: string | undefined): Promise<Address> {
  const old = readAddress(dataDir);
  const address = {
    port: await freePort(old?.port ?? 0),
    password: old?.password ?? randomBytes(24).toString('hex'),
    copy,
  };
  writeFileSync(`${fileIn(dataDir)}.new`, JSON.stringify(address), { mode: 0o600, flush: true });
  renameSync(`${fileIn(dataDir)}.new`, fileIn(dataDir));
  return address;
}

export function urlOf({ port, password }: Address): string {
  return `postgres://${USER}:${password}@127.0.0.1:${port}/postgres?sslmode=disable`;
}

export async function stateAt(address: Address): Promise<'ready' | 'busy' | 'absent'> {
  const client = new Client({ connectionString: urlOf(address), connectionTimeoutMillis: 5000 }).on('error', () => {});
  try {
    await client.connect();
    return 'ready';
  } catch (error) {
    return (error as { code?: string }).code === STARTING_OR_STOPPING ? 'busy' : 'absent';
  } finally {
    await client.end();
  }
}
