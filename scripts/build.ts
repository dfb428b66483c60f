/** Builds the package into dist/: the same tree as plain JavaScript with declarations, and the bundle of the pages. */
import { spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync, rmSync } from 'node:fs';

const root = new URL('..', import.meta.url);
const at = (path: string): URL => new URL(path, root);

rmSync(at('dist'), { recursive: true, force: true });
// `npm run typecheck` reports type errors. They must not stop an installation, which runs this too.
const { status } = spawnSync('tsc --project tsconfig.build.json --noCheck', {
  cwd: root,
  stdio: 'inherit',
  shell: true,
});
if (status !== 0) process.exit(status ?? 1);
copyFileSync(at('api/web/bundle.js'), at('dist/api/web/bundle.js'));
chmodSync(at('dist/cli/main.js'), 0o755);
