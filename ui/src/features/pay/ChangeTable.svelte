<!-- What differs from last time, the gravest first. -->
<script lang="ts">
  import { Amount, Badge, VirtualTable, type Column, type Tone } from '$kit';
  import { call } from '$lib/backend';
  import type { ChangeKind, RowChange } from '$lib/bindings';
  import { t } from './text';

  let { count, revision, onopen }: { count: number; revision: number; onopen: (line: number) => void } =
    $props();

  const TONES: Record<ChangeKind, Tone> = {
    changedAddress: 'bad',
    changedAmount: 'warn',
    added: 'info',
    removed: 'neutral',
    skipped: 'neutral',
  };
  const columns: Column[] = $derived([
    { key: 'line', label: t('column.line'), width: '44px', align: 'right', from: 760 },
    { key: 'kind', label: t('column.change') },
    { key: 'address', label: t('column.recipient'), width: '316px' },
    { key: 'amount', label: t('column.amount'), width: '116px', align: 'right' },
  ]);
  const load = (offset: number, limit: number) => call('draft_changes', { offset, limit });
  const open = ({ now }: RowChange) => now && onopen(now.line);
</script>

<VirtualTable
  label={t('tab.changes')}
  rowHeight={48}
  {columns}
  {count}
  {load}
  version={revision}
  onopen={open}
>
  {#snippet cell({ kind, now, before }, key)}
    {#if key === 'line'}
      <span class="figures muted">{now?.line}</span>
    {:else if key === 'kind'}
      {@const name = (now ?? before)?.name}
      <span class="pair">
        {#if name}<strong class="truncate" title={name}><bdi>{name}</bdi></strong>{/if}
        <Badge tone={TONES[kind]}>{t(`change.${kind}`)}</Badge>
      </span>
    {:else if key === 'address'}
      <span class="pair mono">
        {#if now}<span class:alarm={kind === 'changedAddress'}>{now.address}</span>{/if}
        {#if before && before.address !== now?.address}
          <del title={t('change.before')}>{before.address}</del>
        {/if}
      </span>
    {:else}
      <span class="pair amounts">
        {#if now}<Amount column unit={false} luna={now.luna} />{/if}
        {#if before && before.luna !== now?.luna}
          <del title={t('change.before')}><Amount column unit={false} luna={before.luna} /></del>
        {/if}
      </span>
    {/if}
  {/snippet}
</VirtualTable>

<style>
  .pair {
    display: flex;
    flex-direction: column;
    min-width: 0;
    line-height: 1.45;
  }
  .mono {
    word-spacing: -0.15em;
  }
  .amounts {
    align-items: end;
  }
  .alarm {
    color: var(--bad);
    font-weight: 700;
  }
  del,
  del :global(*) {
    color: var(--muted);
    text-decoration: line-through;
  }
</style>
