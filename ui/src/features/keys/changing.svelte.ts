import { action } from '$lib/async.svelte';
import { call } from '$lib/backend';
import type { KeyIntent } from '$lib/bindings';
import { toast } from '$lib/toast.svelte';
import { t } from './text';

/** Hands an intent to the guard window, and says so when it was carried out. */
export const changing = () =>
  action(async (intent: KeyIntent) => {
    await call('begin_keys', { intent });
    toast(t(`${intent.to}.done`));
  });
