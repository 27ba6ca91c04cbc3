// Bounded waits. Limits are generous: they guard against hangs, and measure nothing.

export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Resolves with the first truthy result of `probe`. A probe that throws is tried again. */
export async function until(what, probe, { timeout = 180_000, every = 200 } = {}) {
  const deadline = Date.now() + timeout;
  let cause;
  while (Date.now() < deadline) {
    try {
      const result = await probe();
      if (result) return result;
    } catch (error) {
      cause = error;
    }
    await sleep(every);
  }
  throw new Error(`timed out waiting for ${what}`, { cause });
}
