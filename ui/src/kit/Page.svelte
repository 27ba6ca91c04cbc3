<!-- A screen of the wallet window. -->
<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import type { Snippet } from 'svelte';
  import { t } from '$lib/text';
  import Button from './Button.svelte';

  interface Props {
    title: string;
    subtitle?: string;
    back?: () => void;
    actions?: Snippet;
    children: Snippet;
  }
  let { title, subtitle, back, actions, children }: Props = $props();
</script>

<div class="page stack">
  <header class="row">
    {#if back}<Button kind="quiet" icon={ArrowLeft} label={t('back')} onclick={() => back()} />{/if}
    <div class="grow">
      <h1 class="truncate">{title}</h1>
      {#if subtitle}<p class="muted">{subtitle}</p>{/if}
    </div>
    {@render actions?.()}
  </header>
  {@render children()}
</div>

<style>
  .page {
    flex: 1 0 auto;
    width: 100%;
    max-width: var(--content);
    margin-inline: auto;
    padding: var(--page-gap);
  }
  header {
    align-items: flex-start;
  }
  h1 {
    line-height: var(--control);
  }
</style>
