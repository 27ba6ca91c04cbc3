<!-- A message exactly as it is signed, line breaks and all. -->
<script lang="ts">
  import type { Readable } from '$lib/bindings';
  import { t } from './text';

  let { message }: { message: Readable } = $props();
</script>

{#if message.isHex}<p class="small muted">{t('hex')}</p>{/if}
<blockquote class="break" class:mono={message.isHex} dir="auto">{message.text}</blockquote>

<style>
  blockquote {
    margin: 0;
    padding: var(--s3) var(--s4);
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    white-space: pre-wrap;
    user-select: text;
  }
</style>
