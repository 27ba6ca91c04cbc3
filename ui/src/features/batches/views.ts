// Which rows a batch's table shows, and fetching them by the page.

import { call } from '$lib/backend';
import type { Batch, BatchMatches, BatchRow, PaymentState, Skipped } from '$lib/bindings';

export type Row = BatchRow | (Skipped & { state: 'skipped' });

/** A view is some of these, one after the other. Each can be paged without reading the rest. */
export interface Stretch {
  count: number;
  load(offset: number, limit: number): Promise<Row[]>;
}

/** Each group's states, in the order in which a list's rows reach them. */
const GROUPS = {
  paid: ['final', 'included'],
  underWay: ['sent'],
  waiting: ['signed', 'planned'],
  unknown: ['unknown'],
  unpaid: ['failed', 'expired', 'cancelled'],
} satisfies Record<string, PaymentState[]>;

export type Filter = 'all' | keyof typeof GROUPS;
export const FILTERS = ['all', ...Object.keys(GROUPS)] as Filter[];

const skippedAt = async (id: number, places: number[]) =>
  (await call('skipped_rows_at', { id, places })).map((row): Row => ({ ...row, state: 'skipped' }));

export function filtered({ batch: id, counts, skippedRows }: Batch, filter: Filter): Stretch[] {
  const payments = (state: PaymentState | null, count = 0): Stretch => ({
    count,
    load: (offset, limit) => call('batch_rows', { id, state, offset, limit }),
  });
  const skipped: Stretch = {
    count: skippedRows,
    load: (offset, length) =>
      skippedAt(
        id,
        Array.from({ length }, (_, step) => offset + step),
      ),
  };
  if (filter === 'all')
    return [
      payments(
        null,
        Object.values(counts).reduce((sum, rows) => sum + rows, 0),
      ),
      skipped,
    ];
  const stretches = GROUPS[filter].map((state) => payments(state, counts[state]));
  return filter === 'unpaid' ? [skipped, ...stretches] : stretches;
}

export const matching = (id: number, { payments, skipped }: BatchMatches): Stretch[] => [
  {
    count: payments.length,
    load: (offset, limit) => call('batch_rows_at', { id, places: payments.slice(offset, offset + limit) }),
  },
  { count: skipped.length, load: (offset, limit) => skippedAt(id, skipped.slice(offset, offset + limit)) },
];

export const lengthOf = (view: Stretch[]) => view.reduce((sum, { count }) => sum + count, 0);

export async function page(view: Stretch[], offset: number, limit: number): Promise<Row[]> {
  const parts = view.map(({ count, load }, at) => {
    const start = lengthOf(view.slice(0, at));
    const [from, to] = [Math.max(0, offset - start), Math.min(count, offset + limit - start)];
    return from < to ? load(from, to - from) : [];
  });
  return (await Promise.all(parts)).flat();
}

/** A skipped row has whatever its list had for an address. */
export const isAddress = (text: string) => /^NQ\d\d( [0-9A-Z]{4}){8}$/.test(text);
