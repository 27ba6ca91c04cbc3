<script lang="ts" module>
  export type Form = 'start' | 'add' | 'switch' | 'unstake';
</script>

<script lang="ts">
  import { AmountField, Button, Dialog, Notice } from '$kit';
  import type { Stake, StakingWish, WalletError } from '$lib/bindings';
  import { formatBalance } from '$lib/balances';
  import { formatNim, formatTime } from '$lib/format';
  import { t as common } from '$lib/text';
  import Refusal from '../batches/Refusal.svelte';
  import { wallet } from '$lib/wallet.svelte';
  import Validators from './Validators.svelte';
  import { t } from './text';

  interface Props {
    form: Form;
    stake: Stake;
    busy: boolean;
    error?: WalletError;
    onwish: (wish: StakingWish) => void;
    onclose: () => void;
  }
  let { form, stake, busy, error, onwish, onclose }: Props = $props();
  let luna = $state<number | null>(null);
  let validator = $state<string | null>(null);

  const free = $derived(Math.max(0, (wallet.selected?.luna ?? 0) - (wallet.selected?.reservedLuna ?? 0)));
  const most = $derived(form === 'unstake' ? stake.activeLuna : free);
  const fault = $derived.by(() => {
    const minimum = formatNim(stake.minimumLuna);
    if (luna === null) return undefined;
    if (luna > most) return t('tooMuch', { amount: formatBalance(most) });
    if (form === 'start' && luna < stake.minimumLuna) return t('belowMinimum', { minimum });
    if (form === 'unstake' && luna < most && most - luna < stake.minimumLuna)
      return t('leavesTooLittle', { minimum });
    return undefined;
  });
  const wish = $derived.by((): StakingWish | undefined => {
    if (form === 'switch') return validator ? { wish: form, validator } : undefined;
    if (!luna || fault) return undefined;
    if (form === 'start') return validator ? { wish: form, luna, validator } : undefined;
    // A reward may arrive between this form and the step, and "all" must take it along.
    return form === 'add' ? { wish: form, luna } : { wish: form, luna: luna === most ? null : luna };
  });
</script>

<Dialog
  title={t(form)}
  wide={form === 'start' || form === 'switch'}
  {onclose}
  onsubmit={() => wish && onwish(wish)}
>
  {#if form !== 'switch'}
    <AmountField
      label={t('amount')}
      hint={t(form === 'unstake' ? 'amount.active' : 'amount.free', { amount: formatBalance(most) })}
      error={fault}
      autofocus
      bind:luna
    >
      {#snippet aside()}<Button kind="quiet" size="small" onclick={() => (luna = most)}>
          {t('all')}
        </Button>{/snippet}
    </AmountField>
  {/if}
  {#if form === 'start' || form === 'switch'}<Validators
      bind:chosen={validator}
      current={stake.validator}
    />{/if}
  {#if (form === 'switch' || form === 'unstake') && stake.validator}
    <Notice>{t(`${form}.text`, { time: formatTime(stake.releaseTimeFromNow) })}</Notice>
  {/if}
  <Refusal {error} />
  {#snippet actions()}
    <Button onclick={onclose}>{common('cancel')}</Button>
    <Button kind="primary" type="submit" disabled={!wish} {busy}>{t('review')}</Button>
  {/snippet}
</Dialog>
