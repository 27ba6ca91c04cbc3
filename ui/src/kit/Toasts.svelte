<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import { toasts } from '$lib/toast.svelte';
</script>

<div role="status">
  {#each toasts as { id, text, tone } (id)}
    <p class="night row">
      <span class="row {tone}">
        {#if tone === 'good'}<CircleCheck size={16} />{:else}<CircleAlert size={16} />{/if}
      </span>
      <span class="break">{text}</span>
    </p>
  {/each}
</div>

<style>
  div {
    position: fixed;
    inset: auto var(--s4) 44px;
    z-index: 10;
    display: grid;
    gap: var(--s2);
    justify-items: center;
    pointer-events: none;
  }
  p {
    max-width: 520px;
    padding: 9px var(--s4) 9px var(--s3);
    border: 1px solid var(--line);
    border-radius: 10px;
    box-shadow: var(--shadow-high);
  }
  p > .row {
    flex: none;
  }
  .good {
    color: var(--good);
  }
  .bad {
    color: var(--bad);
  }
</style>
