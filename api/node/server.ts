/** The entry for Node. */
import type { Runtime } from '../../shared/jobs/runtime.ts';
import { app } from '../app.ts';
import { Listener } from './listener.ts';
import { ThreadedDesk } from './threaded-desk.ts';

export class ApiServer {
  readonly #runtime: Runtime;
  readonly #desk: ThreadedDesk;
  readonly #listener: Listener;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
    this.#desk = new ThreadedDesk(runtime.backend.store);
    this.#listener = new Listener(app, { ...runtime, desk: this.#desk.compute });
  }

  /** It does not wait for the database: until that is there, it answers 503. */
  async start(): Promise<void> {
    const { settings, log } = this.#runtime;
    const [url] = await Promise.all([this.#listener.listen(settings.PORT, 'PORT'), this.#desk.warm()]);
    log.info({ url }, 'listening');
  }

  async stop(): Promise<void> {
    await this.#listener.close();
    await this.#desk.close();
  }
}
