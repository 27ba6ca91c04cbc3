<!-- The sign of an error or a warning. Its shape tells them apart as well as its colour. -->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Severity } from '$lib/bindings';
  import { t } from './text';

  let { severity, title }: { severity: Severity; title?: string } = $props();
</script>

<span class="row {severity}" role="img" aria-label={[t(severity), title].filter(Boolean).join(': ')} {title}>
  {#if severity === 'error'}<CircleAlert size={15} />{:else}<TriangleAlert size={15} />{/if}
</span>

<style>
  span {
    flex: none;
    color: var(--warn);
  }
  .error {
    color: var(--bad);
  }
</style>
