<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import type { Icon } from '$lib/feature';
  import { t } from '$lib/text';
  import Spinner from './Spinner.svelte';
  import { isMac, pressedByShortcut } from './shortcut';

  interface Props extends HTMLButtonAttributes {
    /** One `primary` button to a screen. */
    kind?: 'primary' | 'plain' | 'quiet' | 'danger';
    size?: 'small' | 'medium' | 'large';
    icon?: Icon;
    /** Names a button that shows only its icon. */
    label?: string;
    busy?: boolean;
    /** Ctrl+Enter presses it, from anywhere on its screen. */
    shortcut?: boolean;
    children?: Snippet;
  }
  let {
    kind = 'plain',
    size = 'medium',
    icon: Glyph,
    label,
    busy = false,
    shortcut,
    onclick,
    children,
    ...rest
  }: Props = $props();
</script>

<!-- A busy button is not `disabled`, which would drop the keyboard focus. -->
<button
  type="button"
  class="{kind} is-{size}"
  class:square={!children}
  aria-label={label}
  title={shortcut ? t(isMac ? 'shortcut.mac' : 'shortcut') : label}
  aria-keyshortcuts={shortcut ? `${isMac ? 'Meta' : 'Control'}+Enter` : undefined}
  aria-disabled={busy || undefined}
  onclick={(event) => (busy ? event.preventDefault() : onclick?.(event))}
  {...rest}
  {@attach shortcut && pressedByShortcut}
>
  {#if busy}<Spinner />{:else if Glyph}<Glyph size={size === 'small' ? 14 : 16} />{/if}
  {@render children?.()}
</button>

<style>
  button {
    --height: var(--control);
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 7px;
    height: var(--height);
    padding: 0 14px;
    border: 1px solid transparent;
    border-radius: var(--radius);
    background: none;
    font-weight: 600;
    white-space: nowrap;
    cursor: pointer;
  }
  .is-small {
    --height: 28px;
    padding: 0 10px;
    font-size: var(--text-s);
  }
  .is-large {
    --height: 42px;
    padding: 0 20px;
    font-size: 15px;
  }
  .square {
    width: var(--height);
    padding: 0;
  }
  .primary {
    background: var(--primary);
    color: var(--on-primary);
  }
  .primary:hover:enabled {
    background: var(--primary-hover);
  }
  .plain,
  .danger {
    border-color: color-mix(in srgb, var(--line-strong) 50%, var(--surface));
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .quiet {
    color: var(--muted);
  }
  .plain:hover:enabled,
  .quiet:hover:enabled {
    background: var(--hover);
    color: var(--text);
  }
  .danger {
    color: var(--bad);
  }
  .danger:hover:enabled {
    border-color: var(--bad);
    background: var(--bad-soft);
  }
  button:disabled {
    opacity: 0.45;
    cursor: default;
  }
  button[aria-disabled] {
    cursor: progress;
  }
</style>
