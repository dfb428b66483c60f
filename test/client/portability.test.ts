import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, it } from 'vitest';

async function inputsOf(entry) {
  const absWorkingDir = fileURLToPath(new URL('../..', import.meta.url));
  const options = { bundle: true, platform: 'browser', format: 'esm', metafile: true, write: false } as const;
  return Object.keys((await build({ absWorkingDir, entryPoints: [entry], ...options })).metafile.inputs);
}

it('bundles the library for a browser, without the queue or a module of Node', async () => {
  const inputs = await inputsOf('index.ts');
  expect(inputs).toContain('shared/reasoner/prove.ts');
  expect(inputs.filter((path) => /^(api|cli|worker|shared\/jobs)\//.test(path))).toEqual([]);
});

it('gives the client no dependency', async () => {
  expect((await inputsOf('client/index.ts')).filter((path) => !path.startsWith('client/'))).toEqual([]);
});
