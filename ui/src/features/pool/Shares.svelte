<!-- Each staker's line of a plan or a statement. With `onsave`, a staker's own statement can be saved. -->
<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import {
    Address,
    Amount,
    Button,
    Dialog,
    Fact,
    Facts,
    Identicon,
    StateBadge,
    TextField,
    VirtualTable,
    type Column,
  } from '$kit';
  import type { PaymentState, PoolShare } from '$lib/bindings';
  import { shortAddress } from '$lib/format';
  import { t as common } from '$lib/text';
  import { t } from './text';

  type Line = PoolShare & { state?: PaymentState | null };
  let { lines, onsave }: { lines: Line[]; onsave?: (staker: string) => void } = $props();

  const SEARCH_FROM = 20;
  const columns: Column[] = $derived([
    { key: 'staker', label: t('staker'), width: 'minmax(190px, 1fr)' },
    { key: 'countedLuna', label: t('counted'), width: '150px', align: 'decimal', from: 850 },
    { key: 'shareLuna', label: t('share'), width: '115px', align: 'decimal' },
    { key: 'carriedLuna', label: t('carried'), width: '115px', align: 'decimal', from: 720 },
    { key: 'payoutLuna', label: t('payout'), width: '115px', align: 'decimal' },
    { key: 'way', label: t(onsave ? 'state' : 'way'), width: '120px' },
  ]);
  const sorted = $derived([...lines].sort((a, b) => b.shareLuna - a.shareLuna || b.stakeLuna - a.stakeLuna));
  let search = $state('');
  const compact = (text: string) => text.replace(/\s/g, '').toUpperCase();
  const wanted = $derived(compact(search));
  const shown = $derived(wanted ? sorted.filter(({ address }) => compact(address).includes(wanted)) : sorted);
  let address = $state<string>();
  const opened = $derived(lines.find((line) => line.address === address));
</script>

{#snippet way({ payout, state, carriedLuna }: Line)}
  {#if state}
    <StateBadge {state} />
  {:else if payout !== 'none' || carriedLuna > 0}
    <span class="muted truncate">{t(`way.${payout}`)}</span>
  {/if}
{/snippet}
{#snippet sum(label: string, luna: number, always = true)}
  {#if always || luna > 0}<Fact {label}><Amount {luna} /></Fact>{/if}
{/snippet}

{#if lines.length >= SEARCH_FROM}
  <TextField label={t('search')} hideLabel placeholder={t('search')} icon={Search} bind:value={search} />
{/if}
{#key wanted}
  <VirtualTable
    label={t('stakers')}
    {columns}
    count={shown.length}
    version={shown}
    load={async (offset, limit) => shown.slice(offset, offset + limit)}
    onopen={(line) => (address = line.address)}
  >
    {#snippet cell(line, key)}
      {#if key === 'staker'}
        <span class="row">
          <Identicon address={line.address} size={20} /><span class="mono small truncate">
            {shortAddress(line.address)}
          </span>
        </span>
      {:else if key === 'way'}
        {@render way(line)}
      {:else}
        <Amount column unit={false} luna={line[key as 'shareLuna']} />
      {/if}
    {/snippet}
    {#snippet empty()}<p class="muted">{t(wanted ? 'noMatch' : 'noStakers')}</p>{/snippet}
  </VirtualTable>
{/key}

{#if opened}
  <Dialog wide title={t('staker')} onclose={() => (address = undefined)}>
    <span class="small"><Address address={opened.address} copy /></span>
    <Facts>
      {@render sum(t('stake'), opened.stakeLuna)}
      {@render sum(t('counted'), opened.countedLuna)}
      {@render sum(t('share'), opened.shareLuna)}
      {@render sum(t('carriedIn'), opened.carriedInLuna, false)}
      {@render sum(t('returned'), opened.returnedLuna, false)}
      {@render sum(t('carried'), opened.carriedLuna, false)}
      {@render sum(t('dropped'), opened.droppedLuna, false)}
      {#if opened.payout !== 'none'}
        <Fact label={t(`way.${opened.payout}`)}>
          <span class="row">
            {#if opened.state}<StateBadge state={opened.state} />{/if}
            <Amount luna={opened.payoutLuna} />
          </span>
        </Fact>
      {/if}
    </Facts>
    {#if opened.stakeLuna > opened.countedLuna}<p class="small muted">{t('counted.hint')}</p>{/if}
    {#snippet actions()}
      {#if onsave}<Button onclick={() => onsave(opened.address)}>{t('saveStaker')}</Button>{/if}
      <Button kind="primary" onclick={() => (address = undefined)}>{common('close')}</Button>
    {/snippet}
  </Dialog>
{/if}
