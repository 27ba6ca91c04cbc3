<!-- For the guard window only: recovery words, numbered down the columns. -->
<script lang="ts">
  let { words }: { words: string[] } = $props();
</script>

<ol style:--rows={words.length / 3}>
  {#each words as word, index (index)}
    <li><span class="figures muted">{index + 1}</span> <span class="mono">{word}</span></li>
  {/each}
</ol>

<style>
  ol {
    display: grid;
    grid-template: repeat(var(--rows), auto) / repeat(3, 1fr);
    grid-auto-flow: column;
    gap: 6px;
    padding: 0;
  }
  li {
    display: flex;
    align-items: baseline;
    gap: 10px;
    padding: 6px 10px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
  }
  .figures {
    width: 2ch;
    font-size: var(--text-xs);
    text-align: right;
  }
  .mono {
    font-size: var(--text-m);
    font-weight: 550;
  }
</style>
