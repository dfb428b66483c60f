/** Loaded into a worker with `--import`: its threads get a prover that misbehaves on request. */
import { registerHooks } from 'node:module';

registerHooks({
  resolve(specifier, context, next) {
    const isProver = specifier.endsWith('/reasoner/prove.ts') && context.parentURL?.endsWith('/worker/work/proof.ts');
    return next(isProver ? new URL('./prove.ts', import.meta.url).href : specifier, context);
  },
});
