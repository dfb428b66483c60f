/** A long run of the fuzzer: `node test/fuzz/run.ts [ROUNDS] [FIRST]`. `1 N` plays round N alone. */
import { fuzz } from './fuzzer.ts';

const [rounds = 20_000, first = 1000] = process.argv.slice(2).map(Number);
const { faults, statuses } = await fuzz(first, rounds, (fault) => console.log(JSON.stringify(fault)));
console.log(
  `${faults.length} faults in rounds ${first} to ${first + rounds - 1}. Statuses: ${JSON.stringify(statuses)}`,
);
process.exitCode = faults.length > 0 ? 1 : 0;
