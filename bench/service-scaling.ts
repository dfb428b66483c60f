/** A batch of searches of a fixed number of steps, on one worker process and then on two, of one thread each. */
import { endlessProof } from '../test/support/workloads.ts';
import { judge, median, msOf, show } from './service/measure.ts';
import { withRig } from './service/rig.ts';

const PROBLEMS = 64;

await withRig(async (rig) => {
  const { api } = await rig.service('api');
  const batch = { ...endlessProof({ steps: 200_000 }), problems: Array.from({ length: PROBLEMS }, () => ({})) };
  const rates: number[] = [];
  for (const workers of [1, 2]) {
    await rig.worker(1);
    await api.run('/v1/batches', batch);
    const times: number[] = [];
    while (times.length < 3) times.push(await msOf(() => api.run('/v1/batches', batch)));
    rates.push((1000 * PROBLEMS) / median(times));
    show(workers === 1 ? 'one worker process' : 'two worker processes', rates[workers - 1], 'searches a second');
  }
  judge(rates[1] / rates[0], 'at least', 1.7);
});
