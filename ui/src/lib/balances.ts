// Balances, which the user can hide from onlookers. What is being paid or approved is never hidden.

import { formatNim } from './format';
import { shell } from './shell.svelte';

export const MASK = '••••';

export const balancesHidden = () => shell().hideBalances;

/** As `formatNim`, unless balances are hidden. */
export const formatBalance = (luna: number) => (balancesHidden() ? `${MASK}\u00a0NIM` : formatNim(luna));
