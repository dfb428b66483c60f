/** The service's own processes, started as a user starts them, with their logs kept for the test. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export type Variables = Record<string, string | number | undefined>;

const MAIN = fileURLToPath(new URL('../../cli/main.ts', import.meta.url));
const KEPT_OUTPUT = 4_000_000;

export function temporaryFolder(): string {
  return mkdtempSync(join(tmpdir(), 'resolvent-test-'));
}

/** Below the range that the system hands to outgoing connections, so that it is still free after a restart. */
export async function freePort(): Promise<number> {
  const server = createServer().listen(15_000 + Math.floor(Math.random() * 15_000), '127.0.0.1');
  if (!(await once(server, 'listening').catch(() => undefined))) return freePort();
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** The first truthy value that `look` gives. */
export async function until<Value>(
  look: () => Value | Promise<Value>,
  timeoutMs = 90_000,
): Promise<NonNullable<Value>> {
  for (const deadline = Date.now() + timeoutMs; Date.now() < deadline; await sleep(25)) {
    const value = await look();
    if (value) return value;
  }
  throw new Error(`Waited ${timeoutMs} ms in vain for ${String(look)}`);
}

export class Process {
  readonly child: ChildProcess;
  /** Its exit code, or the signal that ended it. */
  readonly exited: Promise<number | string>;
  output = '';

  constructor(program: string, args: readonly string[], variables: Variables = {}) {
    const given = Object.entries(variables).flatMap(([name, value]) =>
      value === undefined ? [] : [[name, String(value)]],
    );
    const env = { PATH: process.env.PATH, ...(Object.fromEntries(given) as Record<string, string>) };
    this.child = spawn(program, args, { env, stdio: ['ignore', 'pipe', 'pipe'] });
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream?.setEncoding('utf8').on('data', (text: string) => {
        if (this.output.length < KEPT_OUTPUT) this.output += text;
      });
    }
    const abandon = (): boolean => this.child.kill('SIGTERM');
    process.once('exit', abandon).setMaxListeners(100);
    this.exited = once(this.child, 'close').then(([code, signal]) => {
      process.off('exit', abandon);
      return (code ?? signal) as number | string;
    });
  }

  get running(): boolean {
    return this.child.exitCode === null && this.child.signalCode === null;
  }

  said(pattern: RegExp): Promise<RegExpExecArray> {
    return until(() => {
      const match = pattern.exec(this.output);
      if (!match && !this.running) throw new Error(`It ended before it said ${pattern}:\n${this.output}`);
      return match;
    });
  }

  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | string> {
    this.child.kill(signal);
    return this.exited;
  }
}

export function resolvent(command: 'serve' | 'api' | 'worker', variables: Variables, main = MAIN): Process {
  const compileCache = fileURLToPath(new URL('../../node_modules/.cache/node', import.meta.url));
  return new Process(process.execPath, [main, command], {
    PORT: 0,
    WORKERS: 1,
    NODE_COMPILE_CACHE: compileCache,
    ...variables,
  });
}

export async function urlOf(server: Process): Promise<string> {
  return (await server.said(/"url":"([^"]+)","msg":"listening"/))[1];
}

export async function startWorker(variables: Variables): Promise<Process> {
  const worker = resolvent('worker', variables);
  await worker.said(/taking work/);
  return worker;
}
