/** The cactus plot: how many problems each prover solves within a given time, on a logarithmic scale. */

export interface Curve {
  readonly name: string;
  /** Of each solved problem, in seconds, ascending. */
  readonly times: readonly number[];
}

const SHORTEST = 0.001;
const COLOURS = ['#2457d6', '#d9480f', '#5c940d'];
const [WIDTH, HEIGHT] = [720, 400];
const [LEFT, RIGHT, TOP, BOTTOM] = [60, 590, 20, 350];
const BAR_WIDTH = 50;

function ticksUpTo(limit: number): number[] {
  return [...[0.001, 0.01, 0.1, 1, 10, 100].filter((tick) => tick < limit), limit];
}

export function cactusText(curves: readonly Curve[], limit: number): string {
  const most = Math.max(1, ...curves.map(({ times }) => times.length));
  const lines = ticksUpTo(limit).flatMap((tick) =>
    curves.map(({ name, times }, i) => {
      const count = tick === limit ? times.length : times.filter((time) => time <= tick).length;
      const label = i === 0 ? `within ${tick} s` : '';
      return `${label.padEnd(16)}${name.padEnd(10)}${'█'.repeat(Math.round((BAR_WIDTH * count) / most))} ${count}`;
    }),
  );
  return lines.join('\n');
}

export function cactusSvg(curves: readonly Curve[], limit: number, total: number): string {
  const share = (time: number): number => Math.log(Math.max(time, SHORTEST) / SHORTEST) / Math.log(limit / SHORTEST);
  const x = (time: number): number => Math.round(LEFT + (RIGHT - LEFT) * Math.min(1, share(time)));
  const y = (count: number): number => Math.round(BOTTOM - ((BOTTOM - TOP) * count) / total);
  const step = Math.max(1, 10 ** Math.floor(Math.log10(total)) / 2);
  const counts = Array.from({ length: Math.floor(total / step) + 1 }, (_, i) => i * step);
  const text = (left: number, top: number, anchor: string, words: string, fill = '#333'): string =>
    `<text x="${left}" y="${top}" text-anchor="${anchor}" fill="${fill}">${words}</text>`;

  let lastLabel = -Infinity;
  const plots = curves
    .map((curve, i) => ({ ...curve, colour: COLOURS[i % COLOURS.length] }))
    .sort((a, b) => b.times.length - a.times.length)
    .map(({ name, times, colour }) => {
      const steps = times.map((time, solved) => `H${x(time)}V${y(solved + 1)}`).join('');
      lastLabel = Math.max(lastLabel + 16, y(times.length) + 4);
      const label = text(RIGHT + 8, lastLabel, 'start', `${name} ${times.length}`, colour);
      return `<path d="M${LEFT} ${BOTTOM}${steps}H${RIGHT}" fill="none" stroke="${colour}" stroke-width="2"/>${label}`;
    });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13">`,
    `<title>Problems solved, of ${total}, by time allowed</title><rect width="100%" height="100%" fill="#fff"/>`,
    ...counts.map(
      (n) => `<path d="M${LEFT} ${y(n)}H${RIGHT}" stroke="#e3e3e3"/>${text(LEFT - 8, y(n) + 4, 'end', `${n}`)}`,
    ),
    ...ticksUpTo(limit).map(
      (t) => `<path d="M${x(t)} ${TOP}V${BOTTOM}" stroke="#e3e3e3"/>${text(x(t), BOTTOM + 18, 'middle', `${t} s`)}`,
    ),
    ...plots,
    text((LEFT + RIGHT) / 2, HEIGHT - 10, 'middle', `Problems solved, of ${total}, by the time allowed for each`),
    '</svg>\n',
  ].join('\n');
}
