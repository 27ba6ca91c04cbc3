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
    /** `narrow` suits a form. `fill` takes the window's whole height and width, for a table. */
    layout?: 'normal' | 'narrow' | 'fill';
    actions?: Snippet;
    children: Snippet;
  }
  let { title, subtitle, back, layout = 'normal', actions, children }: Props = $props();
</script>

<div class="page stack {layout}">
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
    max-width: 1120px;
    margin-inline: auto;
    padding: var(--page-gap);
  }
  .narrow {
    max-width: 680px;
  }
  .fill {
    max-width: none;
  }
  header {
    min-height: var(--control);
  }
  h1 {
    line-height: 1.3;
  }
</style>
