<!-- A large button for one of a few ways forward. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Icon } from '$lib/feature';

  interface Props {
    icon: Icon;
    title: string;
    text: string;
    primary?: boolean;
    onclick: () => void;
  }
  let { icon: Glyph, title, text, primary, onclick }: Props = $props();
</script>

<button type="button" class="row loose" class:primary onclick={() => onclick()}>
  <span class="emblem"><Glyph size={19} /></span>
  <span class="grow"><strong>{title}</strong> <span class="small muted">{text}</span></span>
  <span class="row muted"><ChevronRight size={16} /></span>
</button>

<style>
  button {
    width: 100%;
    padding: 14px var(--s4);
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
    text-align: left;
    cursor: pointer;
  }
  button:hover {
    border-color: var(--line-strong);
  }
  strong {
    display: block;
    font-size: 15px;
  }
  .emblem {
    display: grid;
    flex: none;
    place-items: center;
    width: 40px;
    height: 40px;
    border-radius: 10px;
    background: var(--accent-soft);
    color: var(--accent-text);
  }
  .primary .emblem {
    background: var(--primary);
    color: var(--on-primary);
  }
</style>
