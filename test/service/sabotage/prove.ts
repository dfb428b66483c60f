/** The faults that no input is known to cause, each brought on by a query of its name. */
import { prove as proveHonestly } from '../../../shared/reasoner/prove.ts';

const FAULTS = {
  Throw() {
    throw new TypeError('a bug that quotes SecretAnswer');
  },
  CrashThread: () => process.exit(1),
  KillWorker: () => process.kill(process.pid, 'SIGKILL'),
  Hang: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0),
  EatMemory() {
    for (const hoard = []; ; ) hoard.push(new Array(100_000).fill(0.5));
  },
  FoolKernel: (host) => host.onKernelRejection('step 3 does not follow'),
};

export function prove(request, host) {
  FAULTS[request.query]?.(host);
  return proveHonestly(request, host);
}
