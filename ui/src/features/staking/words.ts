import type { StakingAction } from '$lib/bindings';
import { formatNim } from '$lib/format';
import { t } from './text';

/** What a step does, in a line. Its validator or staker is shown beside it. */
export function headline(action: StakingAction): string {
  if (action.step === 'delegate') return t(action.reactivate ? 'step.delegateActive' : 'step.delegate');
  if (action.step === 'setActive' && action.luna === 0) return t('step.deactivate');
  return t(`step.${action.step}`, { amount: formatNim(action.luna) });
}
