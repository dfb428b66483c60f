// Installs the dependencies unless every package of the lockfile that applies here is present at its locked version.
// Plain JavaScript, because it runs on the machine's own Node before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8'));

function isInstalled([path, { version, optional }]) {
  if (path === '' || optional) return true;
  return existsSync(new URL(`${path}/package.json`, root)) && readJson(`${path}/package.json`).version === version;
}

if (!Object.entries(readJson('package-lock.json').packages).every(isInstalled)) {
  console.error('Installing dependencies…');
  // npm would warn that the development tools need a newer Node. They run on the one that is installed with them.
  const { status } = spawnSync('npm ci --include=dev --loglevel=error', { cwd: root, stdio: 'inherit', shell: true });
  process.exit(status ?? 1);
}
