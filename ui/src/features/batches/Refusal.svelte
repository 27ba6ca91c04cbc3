<!-- An error, with a button for each of its ways on. Shows nothing while there is no error. -->
<script lang="ts">
  import { Button, ErrorNotice, Explanation, Notice } from '$kit';
  import { action } from '$lib/async.svelte';
  import type { Intent, WalletError, Way } from '$lib/bindings';
  import { follow, intentOf, labelOf, repeats } from './ways';

  interface Props {
    error: WalletError | undefined;
    /** Gives the refused command again. Without it, only the ways that concern the earlier batch show. */
    retry?: (intent: Intent) => unknown;
  }
  let { error, retry }: Props = $props();

  let taken = $state.raw<Way>();
  const take = action(async (way: Way) => {
    taken = way;
    const intent = intentOf(way);
    await (intent ? retry?.(intent) : follow(way));
  });
  $effect(() => {
    void error;
    take.error = undefined;
  });
  // A way that fails may name further ones, and must not take the first ones away.
  const ways = $derived(
    [...(take.error?.ways ?? []), ...(error?.ways ?? [])]
      .filter((way) => retry || !intentOf(way))
      .filter((way, at, all) => all.findIndex((other) => labelOf(other) === labelOf(way)) === at),
  );
</script>

{#if error && ways.length > 0}
  <Notice tone="bad">
    <div class="stack tight">
      <div><Explanation of={error} /></div>
      {#if take.error}<div><Explanation of={take.error} /></div>{/if}
      <div class="row wrap">
        {#each ways as way (labelOf(way))}
          <Button
            size="small"
            kind={repeats(way) ? 'danger' : 'plain'}
            busy={take.busy && taken === way}
            onclick={() => take.run(way)}
          >
            {labelOf(way)}
          </Button>
        {/each}
      </div>
    </div>
  </Notice>
{:else}
  <ErrorNotice {error} />
{/if}
