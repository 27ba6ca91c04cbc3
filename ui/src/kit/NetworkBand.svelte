<!-- On every window, so that test and practice money is never taken for real money. -->
<script lang="ts">
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import { shell } from '$lib/shell.svelte';
  import { t } from '$lib/text';

  const network = $derived(shell().network);
</script>

{#if network !== 'main'}
  <aside class="row {network}" aria-label={t(`network.${network}`)}>
    <FlaskConical size={13} strokeWidth={2.25} />
    <strong>{t(`network.${network}`)}</strong>
    <span class="truncate">{t(`band.${network}`)}</span>
  </aside>
{/if}

<style>
  aside {
    flex: none;
    justify-content: center;
    height: 26px;
    padding: 0 var(--s3);
    font-size: var(--text-xs);
  }
  strong {
    flex: none;
  }
  .practice {
    background: #8fdcc8;
    color: #0b3a31;
  }
  .test {
    background: #cdb8fa;
    color: #2d1a5c;
  }
</style>
