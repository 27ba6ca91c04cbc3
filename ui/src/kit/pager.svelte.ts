// The pages of a long list that are in sight. One request runs at a time, always for the latest view.

import { toFailure } from '$lib/backend';
import type { WalletError } from '$lib/bindings';

const PAGE = 100;

export type LoadRows<Row> = (offset: number, limit: number) => Promise<Row[]>;

export class Pager<Row> {
  error = $state.raw<WalletError>();
  #pages = $state.raw<Record<number, { rows: Row[]; version: unknown }>>({});
  #wanted = { pages: [] as number[], version: undefined as unknown };
  #running = false;
  #load: LoadRows<Row>;

  constructor(load: LoadRows<Row>) {
    this.#load = load;
  }

  row(index: number): Row | undefined {
    return this.#pages[Math.floor(index / PAGE)]?.rows[index % PAGE];
  }

  /** Fetches rows `first` to `last` unless they are here at this version. Older rows show meanwhile. */
  async show(first: number, last: number, version: unknown): Promise<void> {
    const [from, to] = [Math.floor(first / PAGE), Math.floor(last / PAGE)];
    this.#wanted = { pages: Array.from({ length: to - from + 1 }, (_, step) => from + step), version };
    if (this.#running) return;
    this.#running = true;
    try {
      for (let page = this.#next(); page !== undefined; page = this.#next(page)) {
        const { version } = this.#wanted;
        const rows = await this.#load(page * PAGE, PAGE);
        const near = Object.entries(this.#pages).filter(([other]) => Math.abs(Number(other) - page!) <= 3);
        this.#pages = { ...Object.fromEntries(near), [page]: { rows, version } };
      }
      this.error = undefined;
    } catch (cause) {
      this.error = toFailure(cause);
    } finally {
      this.#running = false;
    }
  }

  /** Stale pages take turns, so that a version that keeps changing starves none. */
  #next(after = -1): number | undefined {
    const { pages, version } = this.#wanted;
    const stale = pages.filter((page) => !this.#pages[page] || this.#pages[page].version !== version);
    return stale.find((page) => page > after) ?? stale[0];
  }
}
