export async function timeMs(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;
}

/** The median times of both. They take turns, so that a busy moment hits them alike. */
export async function compare(
  rounds: number,
  subject: (round: number) => Promise<unknown>,
  baseline: (round: number) => Promise<unknown>,
): Promise<{ subjectMs: number; baselineMs: number }> {
  const subjectTimes: number[] = [];
  const baselineTimes: number[] = [];
  for (let round = 0; round < rounds; round += 1) {
    subjectTimes.push(await timeMs(() => subject(round)));
    baselineTimes.push(await timeMs(() => baseline(round)));
  }
  return {
    subjectMs: Math.round(median(subjectTimes)),
    baselineMs: Math.round(median(baselineTimes)),
  };
}

export function verdict(ms: number, targetMs: number): object {
  return { 'target ms': Math.round(targetMs), met: ms <= targetMs };
}
