<!-- A cause in Rust's or the system's English. Other languages get it folded away. -->
<script lang="ts">
  import { language } from '$lib/i18n.svelte';
  import { t } from '$lib/text';

  let { text }: { text: string | null | undefined } = $props();
</script>

{#if text && language() === 'en'}
  <p class="cause">{text}</p>
{:else if text}
  <details>
    <summary>{t('original')}</summary>
    <p lang="en">{text}</p>
  </details>
{/if}

<style>
  details,
  .cause {
    margin-top: 2px;
    color: var(--muted);
    font-size: var(--text-s);
  }
  summary {
    width: fit-content;
    cursor: pointer;
  }
  p::first-letter {
    text-transform: uppercase;
  }
</style>
