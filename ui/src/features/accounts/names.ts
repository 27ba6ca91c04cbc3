// What accounts and addresses are called, also before the user has named them.

import { query } from '$lib/async.svelte';
import { call } from '$lib/backend';
import type { Account, Accounts, NamedAddress } from '$lib/bindings';
import { t } from './text';

export type Listed = NamedAddress & { label: string };

export const accountName = (account: Account, position: number) =>
  account.name || t('account.numbered', { number: position + 1 });

export const addressName = ({ name, index }: NamedAddress) =>
  name || (index === null ? t('watched.unnamed') : t('address.numbered', { number: index + 1 }));

/** Call it while a component starts. */
export const queryAccounts = () => query(() => call('accounts'), ['accounts', 'balances']);

/** The addresses in sight, the watch-only ones last. Among several accounts, a label names its account too. */
export function listed(all: Accounts | undefined): Listed[] {
  const { accounts = [], watched = [] } = all ?? {};
  const own = accounts.flatMap((account, position) =>
    account.addresses.map((named) => {
      const prefix = accounts.length > 1 && !named.name ? `${accountName(account, position)} · ` : '';
      return { ...named, label: prefix + addressName(named) };
    }),
  );
  const others = watched.map((named) => ({ ...named, label: addressName(named) }));
  return [...own, ...others].filter(({ hidden }) => !hidden);
}
