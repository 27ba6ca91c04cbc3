<!-- Says that an answer is remembered, and takes it back. -->
<script lang="ts">
  import History from '@lucide/svelte/icons/history';
  import { Badge } from '$kit';
  import type { AnswerMemory, ListOptions } from '$lib/bindings';
  import Link from '../Link.svelte';
  import { t } from '../text';
  import { unanswered } from './options';

  let {
    memory,
    options,
    reread,
  }: { memory: AnswerMemory; options: ListOptions; reread: (options: ListOptions) => void } = $props();
</script>

{#if memory !== 'none'}
  <span class="row small">
    <Badge tone={memory === 'recalled' ? 'info' : 'neutral'} icon={History} title={t('memory.text')}>
      {t(`memory.${memory}`)}
    </Badge>
    <Link label={t('memory.undoLabel')} onclick={() => reread(unanswered(options))}>{t('memory.undo')}</Link>
  </span>
{/if}

<style>
  span {
    flex: none;
  }
</style>
