import type { StakingAction, StakingAim, StakingStepName } from '$lib/bindings';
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

/** What a past step is called. */
const stepTitle = ({ kind, luna }: StakingStepName) => t(`native.title.${kind}`, { amount: formatNim(luna) });

/** The label of a row or the name of a batch, which for a staking step is stored in English. */
export const labelOf = (stored: string, step: StakingStepName | null) => (step ? stepTitle(step) : stored);
