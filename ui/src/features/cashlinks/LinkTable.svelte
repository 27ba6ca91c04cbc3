<script lang="ts">
  import QrCode from '@lucide/svelte/icons/qr-code';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import {
    Address,
    Amount,
    Badge,
    Button,
    Dialog,
    Fact,
    Facts,
    VirtualTable,
    type Column,
    type Tone,
  } from '$kit';
  import type { CashlinkRecord, CashlinkSelection, CashlinkState } from '$lib/bindings';
  import { formatDate, formatNim, formatTime, shortAddress } from '$lib/format';
  import { go } from '$lib/router.svelte';
  import { t } from './text';

  interface Props {
    all: CashlinkRecord[];
    onshow: (which: CashlinkSelection) => void;
    ontakeback: (which: CashlinkSelection) => void;
  }
  let { all, onshow, ontakeback }: Props = $props();

  const EVERY = { batch: null, address: null };
  const TONES: Record<CashlinkState, Tone> = {
    funding: 'info',
    unfunded: 'bad',
    unclaimed: 'warn',
    claimed: 'good',
    returning: 'info',
    returned: 'neutral',
  };
  const columns: Column[] = $derived([
    { key: 'label', label: t('column.label') },
    { key: 'made', label: t('column.made'), width: '110px', from: 720 },
    { key: 'amount', label: t('column.amount'), width: '150px', align: 'decimal' },
    { key: 'state', label: t('column.state'), width: '120px' },
  ]);
  const open = $derived(all.filter(({ state }) => state === 'unclaimed'));
  let address = $state<string>();
  const opened = $derived(all.find((link) => link.address === address));
  const siblings = $derived(open.filter(({ batch }) => batch !== null && batch === opened?.batch).length);

  function leave(then: (which: CashlinkSelection) => void, which: Partial<CashlinkSelection>) {
    then({ ...EVERY, ...which });
    address = undefined;
  }
</script>

{#if open.length > 0}
  <div class="row between wrap">
    <strong class="grow">
      {t('open', { count: open.length, amount: formatNim(open.reduce((sum, { luna }) => sum + luna, 0)) })}
    </strong>
    <Button size="small" icon={QrCode} onclick={() => onshow(EVERY)}>{t('showAll')}</Button>
    <Button size="small" icon={Undo2} onclick={() => ontakeback(EVERY)}>{t('takeBackAll')}</Button>
  </div>
{/if}
<VirtualTable
  label={t('title')}
  {columns}
  count={all.length}
  version={all.map(({ state }) => state).join()}
  rowHeight={40}
  load={async (offset, limit) => all.slice(offset, offset + limit)}
  onopen={(link) => (address = link.address)}
>
  {#snippet cell(link, key)}
    {#if key === 'label'}
      <span class="about truncate">
        {#if link.label}<bdi>{link.label}</bdi>{:else}<span class="mono small">
            {shortAddress(link.address)}
          </span>{/if}
        {#if link.message}<q class="muted"><bdi>{link.message}</bdi></q>{/if}
      </span>
    {:else if key === 'made'}
      <span class="muted">{formatDate(link.createdAt)}</span>
    {:else if key === 'amount'}
      <Amount column unit={false} luna={link.luna} />
    {:else}
      <Badge tone={TONES[link.state]}>{t(`state.${link.state}`)}</Badge>
    {/if}
  {/snippet}
</VirtualTable>

{#if opened}
  {@const { batch } = opened}
  <Dialog wide title={opened.label || t('one')} onclose={() => (address = undefined)}>
    <Facts>
      <Fact label={t('amount')}><Amount luna={opened.luna} /></Fact>
      <Fact label={t('column.state')}>
        <Badge tone={TONES[opened.state]}>{t(`state.${opened.state}`)}</Badge>
      </Fact>
      {#if opened.message}<Fact label={t('message')}><bdi>{opened.message}</bdi></Fact>{/if}
      <Fact label={t('column.made')}>{formatTime(opened.createdAt)}</Fact>
      <Fact label={t('address')}><span class="small"><Address address={opened.address} /></span></Fact>
    </Facts>
    {#if siblings > 1}
      <div class="row wrap">
        <span class="grow muted">{t('siblings', { count: siblings })}</span>
        <Button size="small" onclick={() => leave(onshow, { batch })}>{t('showThose')}</Button>
        <Button size="small" onclick={() => leave(ontakeback, { batch })}>{t('takeBackThose')}</Button>
      </div>
    {/if}
    {#snippet actions()}
      {#if batch !== null}
        <Button kind="quiet" onclick={() => go('batches', { id: String(batch) })}>{t('payment')}</Button>
      {/if}
      {#if opened.state === 'unclaimed'}
        <Button onclick={() => leave(ontakeback, { address })}>{t('takeBack')}</Button>
        <Button kind="primary" onclick={() => leave(onshow, { address })}>{t('show')}</Button>
      {/if}
    {/snippet}
  </Dialog>
{/if}

<style>
  .about q {
    margin-left: var(--s2);
  }
</style>
