/**
 * A real service for a test: `resolvent serve` on a free port, by default on an embedded database of its own.
 *
 *     const service = await startService({ API_KEYS: 'course:secret' });
 *     await fetch(`${service.url}/health`);
 *     await service.stop();
 */
import { rmSync } from 'node:fs';
import { type Process, resolvent, temporaryFolder, urlOf, type Variables } from './processes.ts';

export interface RunningService {
  readonly url: string;
  readonly process: Process;
  stop(): Promise<void>;
}

/** Resolves once jobs can run. */
export async function startService(variables: Variables = {}): Promise<RunningService> {
  const folder = temporaryFolder();
  const server = resolvent('serve', { DATA_DIR: folder, DRAIN_SECONDS: 1, ...variables });
  const stop = async (): Promise<void> => {
    await server.stop();
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    await server.said(/taking work/);
    return { url: await urlOf(server), process: server, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
