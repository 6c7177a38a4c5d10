const WIDTH = 30;

/** Runs each step under a bar, which is redrawn in place on a terminal and printed by tenths elsewhere. */
export async function withProgress(
  title: string,
  steps: { weight: number; run: () => PromiseLike<unknown> }[],
): Promise<void> {
  const total = steps.reduce((sum, { weight }) => sum + weight, 0);
  let [done, shownTenths] = [0, -1];
  for (const { weight, run } of steps) {
    await run();
    done += weight;
    const share = done / total;
    const bar = `${title} [${"#".repeat(Math.round(share * WIDTH)).padEnd(WIDTH)}] ${Math.floor(share * 100)}%`;
    if (process.stdout.isTTY) process.stdout.write(`\r${bar}${share === 1 ? "\n" : ""}`);
    else if (Math.floor(share * 10) > shownTenths) console.log(bar);
    shownTenths = Math.floor(share * 10);
  }
}
