<!-- What became of a row, and with `explained` what that means. -->
<script lang="ts">
  import CircleSlash from '@lucide/svelte/icons/circle-slash';
  import { Badge, StateBadge } from '$kit';
  import { t as common } from '$lib/text';
  import { t } from './text';
  import type { Row } from './views';

  let { row, explained }: { row: Row; explained?: boolean } = $props();
  const meaning = $derived.by(() => {
    if (row.state !== 'skipped') return common(`state.${row.state}.meaning`);
    if (row.takenBy !== null) return t('skipped.taken', { id: String(row.takenBy) });
    return t(row.leftOut ? 'skipped.selection' : row.owed ? 'skipped.meaning' : 'skipped.repeat');
  });
</script>

{#if row.state === 'skipped'}
  <Badge tone={row.owed && row.takenBy === null ? 'warn' : 'neutral'} icon={CircleSlash} title={meaning}>
    {row.takenBy === null
      ? t(row.leftOut ? 'skipped.leftOut' : 'skipped')
      : t('number', { id: String(row.takenBy) })}
  </Badge>
{:else}
  <StateBadge state={row.state} />
{/if}
{#if explained}<span class="muted">{meaning}</span>{/if}
