<script lang="ts">
  import { picture, target, type Part } from './pages';
  import Parts from './Parts.svelte';

  let { parts, follow }: { parts: Part[]; follow: (page: string, heading: string) => void } = $props();
</script>

{#each parts as part, index (index)}
  {#if typeof part === 'string'}
    {part}
  {:else if part.tag === 'img'}
    <img src={picture(part.url ?? '')} alt={part.children.join('')} />
  {:else if part.tag === 'a'}
    {@const to = target(part.url ?? '')}
    {#if to}
      <a href={part.url} onclick={(event) => (event.preventDefault(), follow(to.page, to.heading))}>
        <Parts parts={part.children} {follow} />
      </a>
    {:else}
      <Parts parts={part.children} {follow} />
    {/if}
  {:else}
    <svelte:element this={part.tag} data-heading={part.id} {...part.start ? { start: part.start } : {}}>
      <Parts parts={part.children} {follow} />
    </svelte:element>
  {/if}
{/each}
