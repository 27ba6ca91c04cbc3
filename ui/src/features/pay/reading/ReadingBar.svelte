<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { Badge } from '$kit';
  import type { AnswerMemory, ListOptions, ListReading } from '$lib/bindings';
  import Link from '../Link.svelte';
  import { t } from '../text';
  import Remembered from './Remembered.svelte';
  import { facts } from './words';

  interface Props {
    reading: ListReading;
    options: ListOptions;
    memory: AnswerMemory;
    reread: (options: ListOptions) => void;
    onchange: () => void;
  }
  let { reading, options, memory, reread, onchange }: Props = $props();
  const text = $derived(facts(reading).join(' · '));
</script>

<div class="row small">
  {#if text}<span class="muted truncate" title={text}>{text}</span>{/if}
  <Link label={t('read.changeLabel')} onclick={onchange}>{t(text ? 'read.change' : 'read.changeLabel')}</Link>
  <span class="grow"></span>
  <Remembered {memory} {options} {reread} />
  {#if reading.totalLine !== null}
    <Badge tone="good" icon={Check} title={t('read.totalText', { line: String(reading.totalLine) })}>
      {t('read.total')}
    </Badge>
  {/if}
</div>
