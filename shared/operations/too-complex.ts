import { InputError } from '../contract/input-error.ts';

export function tooComplex(path: string, message: string): InputError {
  return new InputError('too-complex', [{ path, message }]);
}
