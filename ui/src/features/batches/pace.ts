const REMEMBERED_MS = 15_000;
const SHORTEST_MS = 1500;

/** Makes a meter that is told how many rows are paid, and answers with rows a second once it can tell. */
export function paceMeter(): (paid: number) => number | undefined {
  const samples: { at: number; paid: number }[] = [];
  return (paid) => {
    const at = performance.now();
    if (samples.at(-1)?.paid !== paid) samples.push({ at, paid });
    while (samples.length > 2 && at - samples[0]!.at > REMEMBERED_MS) samples.shift();
    const [oldest, newest] = [samples[0]!, samples.at(-1)!];
    const span = newest.at - oldest.at;
    return span >= SHORTEST_MS && newest.paid > oldest.paid
      ? ((newest.paid - oldest.paid) * 1000) / span
      : undefined;
  };
}
