<script lang="ts">
  import { AmountField, Button, Dialog, Notice, Tabs, TextField } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { Intent, TableState } from '$lib/bindings';
  import { go } from '$lib/router.svelte';
  import { t as common } from '$lib/text';
  import Refusal from '../batches/Refusal.svelte';
  import TableDialog, { isPlain } from '../pay/reading/TableDialog.svelte';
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
  /** The batch that makes these very links already. */
  let earlier = $state<number | null>(null);
  const make = action(async (intent?: Intent) => {
    earlier = null;
    if (intent) earlier = await call('repeat_cashlinks', { repeat: intent.repeat });
    else if (mode === 'list') earlier = await call('make_cashlinks_for_list', { sender, message });
    else if (luna) earlier = await call('make_cashlinks', { sender, terms: { label, message, luna }, count });
    if (earlier === null) onclose();
  });
  let table = $state.raw<TableState>();
  const choose = action(async () => {
    make.error = undefined;
    const chosen = await call('choose_table', { kind: 'cashlinks', amount: luna });
    if (isPlain(chosen)) await make.run();
    else table = chosen;
  });
  // The ways on are those of the links as they were asked for.
  $effect(() => {
    void [mode, luna, count, label, message];
    [earlier, make.error, choose.error] = [null, undefined, undefined];
  });
</script>

{#if table}<TableDialog
    kind="cashlinks"
    opened={table}
    onuse={() => make.run()}
    onclose={() => (table = undefined)}
  />{:else}
  <Dialog title={t('new')} {onclose} onsubmit={() => ready && (mode === 'list' ? choose : make).run()}>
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
    <Refusal error={choose.error ?? make.error} retry={make.run} />
    {#if earlier !== null}
      {@const id = earlier}
      <Notice tone="warn" title={t('earlier.title', { id: String(id) })}>
        <div class="stack tight">
          <p>{t('earlier.text')}</p>
          <div class="row wrap">
            <Button size="small" onclick={() => go('batches', { id })}>
              {t('earlier.open', { id: String(id) })}
            </Button>
            <Button size="small" kind="danger" onclick={() => make.run({ repeat: 'always', amend: null })}>
              {t('earlier.twice')}
            </Button>
          </div>
        </div>
      </Notice>
    {/if}
    {#snippet actions()}
      <Button onclick={onclose}>{common('cancel')}</Button>
      <Button kind="primary" type="submit" disabled={!ready} busy={make.busy || choose.busy}>
        {t(mode === 'list' ? 'list.choose' : 'review')}
      </Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  .pair:not(.single) {
    display: grid;
    grid-template-columns: 2fr 1fr;
    align-items: start;
    gap: var(--s3);
  }
</style>
