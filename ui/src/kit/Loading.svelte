<script lang="ts">
  import { t } from '$lib/text';
  import Spinner from './Spinner.svelte';

  let { text }: { text?: string } = $props();
</script>

<p class="row muted" role="status"><Spinner />{text ?? t('loading')}</p>

<style>
  /* Most answers come at once, and should not make this flash. */
  p {
    flex: 1;
    justify-content: center;
    padding: var(--s5);
    animation: appear 0.25s step-end;
  }
  @keyframes appear {
    from {
      visibility: hidden;
    }
  }
</style>
