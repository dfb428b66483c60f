/** The API in workerd, built from wrangler.toml as it would be deployed. */
import { fileURLToPath } from 'node:url';

/** With these, wrangler talks to loopback only. */
const QUIET_WRANGLER = {
  WRANGLER_SEND_METRICS: 'false',
  WRANGLER_SEND_ERROR_REPORTS: 'false',
  WRANGLER_HIDE_BANNER: 'true',
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
  WRANGLER_NO_SKILLS_UPDATE_PROMPTS: 'true',
  DO_NOT_TRACK: '1',
};

export interface Edge {
  readonly url: string;
  stop(): Promise<void>;
}

export async function startEdge(secrets: Record<string, string>): Promise<Edge> {
  Object.assign(process.env, QUIET_WRANGLER);
  const { createTestHarness } = await import('wrangler');
  const root = fileURLToPath(new URL('../..', import.meta.url));
  const harness = createTestHarness({ root, workers: [{ configPath: 'wrangler.toml', secrets }] });
  const { url } = await harness.listen();
  return {
    url: url.origin,

    stop: () => harness.close(),
  };
}
