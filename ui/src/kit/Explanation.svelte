<script lang="ts">
  import { wording, type Explainable } from '$lib/errors';
  import Original from './Original.svelte';

  let { of }: { of: Explainable } = $props();
  const { text, original } = $derived(wording(of));
</script>

{text}
<Original text={original} />
