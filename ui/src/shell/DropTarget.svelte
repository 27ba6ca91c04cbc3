<!-- A file dropped anywhere is a payment list. The `pay` screen takes it from Rust. -->
<script lang="ts">
  import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
  import { Empty } from '$kit';
  import { shell } from '$lib/shell.svelte';
  import { t } from '$lib/text';
</script>

{#if shell().dragging}
  <div><Empty icon={FileSpreadsheet} title={t('drop.title')} text={t('drop.text')} /></div>
{/if}

<style>
  div {
    position: fixed;
    inset: var(--s6);
    z-index: 4;
    display: flex;
    border: 2px dashed var(--accent);
    border-radius: 20px;
    background: var(--surface);
    box-shadow: 0 0 0 80px var(--scrim);
    pointer-events: none;
  }
</style>
