/** The median wall time of `work` in seconds, after one run to warm up. */
export async function medianSeconds(work: () => unknown, repeats = 5): Promise<number> {
  await work();
  const times: number[] = [];
  for (let run = 0; run < repeats; run++) {
    const start = performance.now();
    await work();
    times.push((performance.now() - start) / 1000);
  }
  return times.sort((a, b) => a - b)[Math.floor(repeats / 2)];
}

/** The most memory that this process has held, in MB. */
export function peakMegabytes(): number {
  return process.resourceUsage().maxRSS / 1024;
}

/** Prints one figure, and fails the run if it misses its target. */
export function report(
  label: string,
  value: number,
  unit: string,
  target: { atMost?: number; atLeast?: number } = {},
) {
  const { atMost = Infinity, atLeast = -Infinity } = target;
  const met = value <= atMost && value >= atLeast;
  const aim = atMost < Infinity ? `at most ${atMost}` : atLeast > -Infinity ? `at least ${atLeast}` : '';
  console.log(
    `  ${label}: ${Number(value.toPrecision(4))} ${unit}${aim && ` (${aim}: ${met ? 'met' : 'MISSED'})`}`,
  );
  if (!met) process.exitCode = 1;
}
