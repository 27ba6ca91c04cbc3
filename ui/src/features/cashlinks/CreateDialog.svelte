<script lang="ts">
  import { AmountField, Button, Dialog, ErrorNotice, Tabs, TextField } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { t as common } from '$lib/text';
  import { t } from './text';

  const LONGEST_MESSAGE = 255;
  const MOST_LINKS = 5000;

  let { sender, onclose }: { sender: string; onclose: () => void } = $props();
  let mode = $state<'same' | 'list'>('same');
  let luna = $state<number | null>(null);
  let invalid = $state(false);
  let times = $state('1');
  let label = $state('');
  let message = $state('');

  const count = $derived(/^\d+$/.test(times) && +times >= 1 && +times <= MOST_LINKS ? +times : 0);
  const tooLong = $derived(new TextEncoder().encode(message).length > LONGEST_MESSAGE);
  const ready = $derived(!tooLong && !invalid && (mode === 'list' || (!!luna && count > 0)));
  const make = action(async () => {
    if (mode === 'list') await call('make_cashlinks_for_list', { sender, amount: luna, message });
    else if (luna) await call('make_cashlinks', { sender, terms: { label, message, luna }, count });
    onclose();
  });
</script>

<Dialog title={t('new')} {onclose} onsubmit={() => ready && make.run()}>
  <Tabs
    label={t('mode')}
    options={[
      { value: 'same', label: t('mode.same') },
      { value: 'list', label: t('mode.list') },
    ]}
    bind:value={mode}
  />
  {#if mode === 'list'}<p class="small muted">{t('list.text')}</p>{/if}
  <div class="pair" class:single={mode === 'list'}>
    <AmountField label={t('amount')} autofocus bind:luna bind:invalid />
    {#if mode === 'same'}
      <TextField
        label={t('count')}
        inputmode="numeric"
        error={count ? undefined : t('count.range', { most: MOST_LINKS })}
        bind:value={times}
      />
    {/if}
  </div>
  <TextField
    label={t('message')}
    hint={t('message.hint')}
    error={tooLong ? t('message.long') : undefined}
    bind:value={message}
  />
  {#if mode === 'same'}<TextField label={t('label')} hint={t('label.hint')} bind:value={label} />{/if}
  <ErrorNotice error={make.error} />
  {#snippet actions()}
    <Button onclick={onclose}>{common('cancel')}</Button>
    <Button kind="primary" type="submit" disabled={!ready} busy={make.busy}>
      {t(mode === 'list' ? 'list.choose' : 'review')}
    </Button>
  {/snippet}
</Dialog>

<style>
  .pair:not(.single) {
    display: grid;
    grid-template-columns: 2fr 1fr;
    align-items: start;
    gap: var(--s3);
  }
</style>
