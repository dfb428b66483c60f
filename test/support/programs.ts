import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/**
 * The path of an outside program that a suite needs, for `describe.skipIf(!path)`. A missing one is announced, and is an
 * error where REQUIRE_ALL_SUITES is set, as it is in CI.
 */
export function findProgram(name) {
  const path = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(isExecutable);
  if (path) return path;
  if (process.env.REQUIRE_ALL_SUITES) throw new Error(`${name} is not installed`);
  console.warn(`Skipping the tests that need ${name}: it is not installed.`);
  return undefined;
}
