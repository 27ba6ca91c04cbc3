import { parseAmount } from '$lib/amount';
import type { StakingAction, StakingAim } from '$lib/bindings';
import { formatNim } from '$lib/format';
import { t } from './text';

/** What a step does, in a line. Its validator or staker is shown beside it. */
export function headline(action: StakingAction): string {
  if (action.step === 'delegate') return t(action.reactivate ? 'step.delegateActive' : 'step.delegate');
  if (action.step === 'setActive' && action.luna === 0) return t('step.deactivate');
  return t(`step.${action.step}`, { amount: formatNim(action.luna) });
}

/** What the user asked for. */
export function asked(aim: StakingAim): string {
  const amount = formatNim(aim.luna);
  if (aim.aim !== 'unstake') return t(`aim.${aim.aim}`, { amount });
  return aim.stays
    ? t('aim.unstake', { amount, stays: formatNim(aim.stays) })
    : t('aim.unstakeAll', { amount });
}

/** How the ledger names each step: the sentences of `StakingAction` and `Aim` in the core crate. */
const STORED = [
  [/^Stake \S+ NIM with /, 'step.create'],
  [/^Add \S+ NIM to the stake of /, 'step.add'],
  [/^Move the stake to /, 'step.delegate'],
  [/^Make all inactive stake active, and move /, 'step.delegateActive'],
  [/^Make all stake inactive$/, 'step.deactivate'],
  [/^Have \S+ NIM of the stake active/, 'step.setActive'],
  [/^Retire \S+ NIM of inactive stake/, 'step.retire'],
  [/^Withdraw \S+ NIM of retired stake/, 'step.withdraw'],
  [/^Unstake all \S+ NIM$/, 'aim.unstakeAll'],
  [/^Unstake \S+ NIM, and keep \S+ NIM staked$/, 'aim.unstakeShort'],
  [/^Begin moving \S+ NIM to another validator$/, 'aim.switch'],
  [/^Keep \S+ NIM staked after all$/, 'aim.keep'],
] as const;

/** A step's stored name or label in the user's language. Any other text stays as it is. */
export function stepTitle(stored: string): string {
  const key = STORED.find(([pattern]) => pattern.test(stored))?.[1];
  const luna = parseAmount(/[\d.]+(?= NIM)/.exec(stored)?.[0] ?? '0', '.');
  return key && typeof luna === 'number' ? t(key, { amount: formatNim(luna) }) : stored;
}
