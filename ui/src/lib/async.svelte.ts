// Reading from Rust and acting through it, with the states that a screen must show.

import { untrack } from 'svelte';
import { toFailure } from './backend';
import type { WalletError } from './bindings';
import { version } from './changes.svelte';

export interface Query<T> {
  /** The last answer. It stays while a newer one is on its way. */
  readonly value: T | undefined;
  readonly error: WalletError | undefined;
  reload(): void;
}

/**
 * Loads now, and again when a topic changes or any state that `load` reads before its first `await`.
 * Changes that arrive during a load become one further load. Call it while a component starts.
 */
export function query<T>(load: () => Promise<T>, topics: string[] = []): Query<T> {
  let value = $state.raw<T>();
  let error = $state.raw<WalletError>();
  let round = $state(0);
  let loading = false;
  let loaded = 0;

  const catchUp = () => {
    if (version(...topics) !== loaded && !loading) untrack(() => round++);
  };
  $effect(() => {
    void round;
    let current = true;
    loading = true;
    loaded = untrack(() => version(...topics));
    const settle = (answer: T | undefined, failure?: WalletError) => {
      if (!current) return;
      [value, error, loading] = [answer, failure, false];
      catchUp();
    };
    load().then(settle, (cause) => settle(value, toFailure(cause)));
    return () => (current = false);
  });
  $effect(catchUp);

  return {
    get value() {
      return value;
    },
    get error() {
      return error;
    },
    reload: () => void round++,
  };
}

export interface Action<Args extends unknown[]> {
  /** Never rejects, and does nothing while an earlier run is busy. */
  run(...args: Args): Promise<void>;
  readonly busy: boolean;
  error: WalletError | undefined;
}

/** Work that a user starts. Closing the guard window or a file dialog is not an error. */
export function action<Args extends unknown[]>(work: (...args: Args) => Promise<unknown>): Action<Args> {
  const self = $state({
    busy: false,
    error: undefined as WalletError | undefined,
    run: async (...args: Args) => {
      if (self.busy) return;
      [self.busy, self.error] = [true, undefined];
      try {
        await work(...args);
      } catch (cause) {
        const failure = toFailure(cause);
        if (failure.code !== 'cancelled') self.error = failure;
      } finally {
        self.busy = false;
      }
    },
  });
  return self;
}
