<!-- A pool's terms. Without a `request` it also asks for the validator. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { AddressField, AmountField, Button, Dialog, Select, TextField } from '$kit';
  import type { PoolRequest, PoolTerms } from '$lib/bindings';
  import { t as common } from '$lib/text';
  import { t } from './text';
  import { localDecimal } from './words';

  interface Props {
    request?: PoolRequest;
    stored?: PoolTerms;
    onclose: (request?: PoolRequest) => void;
  }
  let { request, stored, onclose }: Props = $props();

  const ONE_NIM = 100_000;
  const form = $state(
    untrack(() => ({
      validator: request?.validator ?? null,
      percent: localDecimal(request?.percent ?? stored?.percent ?? ''),
      minimumLuna: (request?.minimumLuna ?? stored?.minimumLuna ?? ONE_NIM) as number | null,
      way: (request?.restake ?? stored?.restake ?? true) ? 'restake' : 'plain',
      fee: (request?.feeLuna ?? stored?.feeLuna ?? 0) as number | null,
    })),
  );
  const percent = $derived(form.percent.replace(',', '.').replace(/[\s%]/g, ''));
  const isPercent = $derived(/^\d+(\.\d{0,5})?$/.test(percent) && Number(percent) <= 100);
  const isValid = $derived(form.validator !== null && isPercent && form.fee !== null && form.minimumLuna !== null);

  function submit() {
    const { validator, minimumLuna, way, fee } = form;
    if (!isValid || !validator) return;
    const stakers = request?.stakers ?? [];
    onclose({ validator, percent, minimumLuna, restake: way === 'restake', feeLuna: fee, stakers });
  }
</script>

<Dialog wide title={t(request ? 'terms.title' : 'setUp')} onclose={() => onclose()} onsubmit={submit}>
  {#if !request}
    <AddressField label={t('validator')} hint={t('validator.hint')} bind:address={form.validator} autofocus />
  {/if}
  <div class="pairs">
    <TextField
      label={t('terms.percent')}
      hint={t('terms.percent.hint')}
      error={percent && !isPercent ? t('terms.percent.wrong') : undefined}
      inputmode="decimal"
      autofocus={!!request}
      bind:value={form.percent}
    />
    <AmountField label={t('terms.minimum')} hint={t('terms.minimum.hint')} bind:luna={form.minimumLuna} />
    <Select
      label={t('terms.way')}
      hint={t('terms.way.hint')}
      options={[
        { value: 'restake', label: t('terms.restake') },
        { value: 'plain', label: t('terms.plain') },
      ]}
      bind:value={form.way}
    />
    <AmountField label={t('terms.fee')} hint={t('terms.fee.hint')} bind:luna={form.fee} />
  </div>
  {#snippet actions()}
    <Button onclick={() => onclose()}>{common('cancel')}</Button>
    <Button kind="primary" type="submit" disabled={!isValid}>{t('showPlan')}</Button>
  {/snippet}
</Dialog>

<style>
  .pairs {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    align-items: start;
    gap: var(--s4);
  }
</style>
