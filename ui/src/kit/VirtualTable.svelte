<!--
  A table that draws only the rows in sight and fetches them by the page. It fills the height that
  its flex parent leaves. When the rows become other rows (a new filter), remake it with {#key}.
-->
<script lang="ts" module>
  export interface Column {
    key: string;
    label: string;
    /** A grid track, such as `80px` or `minmax(120px, 2fr)`. */
    width?: string;
    /** `decimal` puts the heading over an `<Amount column>`. */
    align?: 'right' | 'decimal';
    /** Left out while the table is narrower than this many pixels. */
    from?: number;
    sort?: 'ascending' | 'descending';
    onsort?: () => void;
  }
</script>

<script lang="ts" generics="Row">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import { untrack, type Snippet } from 'svelte';
  import ErrorNotice from './ErrorNotice.svelte';
  import { Pager, type LoadRows } from './pager.svelte';

  interface Props {
    label: string;
    columns: Column[];
    count: number;
    load: LoadRows<Row>;
    /** The rows in sight are fetched again whenever this changes. */
    version?: unknown;
    rowHeight?: number;
    /** A click, or Enter on the row that the arrow keys reached. */
    onopen?: (row: Row, index: number) => void;
    cell: Snippet<[Row, string, number]>;
    empty?: Snippet;
  }
  let { label, columns, count, load, version, rowHeight = 36, onopen, cell, empty }: Props = $props();

  const HEAD = 34;
  const CONTROLS = 'button, a, input, select';
  /** Engines cannot lay out much more; beyond it, one pixel of scrolling moves the rows by several. */
  const TALLEST = 8_000_000;

  const id = $props.id();
  const pager = new Pager<Row>((offset, limit) => load(offset, limit));
  let scroller: HTMLElement;
  let width = $state(0);
  let height = $state(0);
  let scrolled = $state(0);
  let active = $state(-1);

  const shown = $derived(columns.filter((column) => width >= (column.from ?? 0)));
  const view = $derived(Math.max(0, height - HEAD));
  const tall = $derived(Math.min(count * rowHeight, TALLEST));
  const scale = $derived(tall > view ? (count * rowHeight - view) / (tall - view) : 1);
  const top = $derived(Math.max(0, Math.min(scrolled, tall - view)));
  const first = $derived(Math.max(0, Math.floor((top * scale) / rowHeight) - 4));
  const last = $derived(Math.min(count - 1, Math.ceil((top * scale + view) / rowHeight) + 4));
  const indices = $derived(Array.from({ length: Math.max(0, last - first + 1) }, (_, step) => first + step));

  function refresh() {
    const wanted = [first, last, `${count} ${version}`] as const;
    if (count > 0) untrack(() => void pager.show(...wanted));
  }
  $effect(refresh);

  /** Scrolls a row into sight and marks it. */
  export function reveal(index: number) {
    active = Math.max(0, Math.min(count - 1, index));
    const [lowest, highest] = [((active + 1) * rowHeight - view) / scale, (active * rowHeight) / scale];
    scroller.scrollTop = scrolled = Math.min(Math.max(top, Math.ceil(lowest)), Math.floor(highest));
  }

  function open(index: number) {
    const row = pager.row(index);
    active = index;
    if (row !== undefined) onopen?.(row, index);
  }

  /** Tab visits the controls of one row and then leaves, or a long table could never be passed. */
  function limitTabStops(from: Element) {
    const current = from.closest('.rows .line') ?? scroller.querySelector('.rows .active');
    for (const control of scroller.querySelectorAll<HTMLElement>(`.rows :is(${CONTROLS})`)) {
      control.tabIndex = current?.contains(control) ? 0 : -1;
    }
  }

  function press(event: KeyboardEvent) {
    if (event.code === 'Tab') limitTabStops(event.target as Element);
    if (event.target !== scroller) return;
    const page = Math.floor(view / rowHeight);
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, Home: -count, End: count }[
      event.key
    ];
    if (step !== undefined) reveal(active + step);
    else if (event.key === 'Enter') open(active);
    else return;
    event.preventDefault();
  }

  function click(event: MouseEvent, index: number) {
    if (!(event.target as Element).closest(`${CONTROLS}, label, dialog`)) open(index);
  }
</script>

<ErrorNotice error={pager.error} retry={refresh} />
<div
  class="frame"
  style:--columns={shown.map((column) => column.width ?? 'minmax(0, 1fr)').join(' ')}
  style:--head="{HEAD}px"
>
  <div
    class="scroller"
    role="grid"
    tabindex="0"
    aria-label={label}
    aria-rowcount={count + 1}
    aria-activedescendant={active >= first && active <= last ? `${id}-${active}` : undefined}
    bind:this={scroller}
    bind:clientWidth={width}
    bind:clientHeight={height}
    onscroll={() => (scrolled = scroller.scrollTop)}
    onkeydown={press}
  >
    <div class="line head eyebrow" role="row" aria-rowindex={1}>
      {#each shown as column (column.key)}
        <div role="columnheader" class={column.align} aria-sort={column.sort}>
          {#if column.onsort}
            <button type="button" class="row" onclick={column.onsort}>
              <span class="truncate">{column.label}</span>
              {#if column.sort === 'ascending'}<ArrowUp size={12} />{:else if column.sort}<ArrowDown
                  size={12}
                />{/if}
            </button>
          {:else}
            <span class="truncate">{column.label}</span>
          {/if}
        </div>
      {/each}
    </div>
    <div class="rows" role="rowgroup" style:height="{tall}px">
      <div role="none" style:top="{Math.round(top + first * rowHeight - top * scale)}px">
        {#each indices as index (index)}
          {@const row = pager.row(index)}
          <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus (the grid takes the keys) -->
          <div
            id="{id}-{index}"
            class="line"
            class:active={index === active}
            class:opens={onopen}
            role="row"
            aria-rowindex={index + 2}
            style:height="{rowHeight}px"
            onclick={(event) => click(event, index)}
          >
            {#each shown as column (column.key)}
              <div role="gridcell" class={column.align}>
                {#if row === undefined}<span class="blank"></span>{:else}{@render cell(
                    row,
                    column.key,
                    index,
                  )}{/if}
              </div>
            {/each}
          </div>
        {/each}
      </div>
    </div>
  </div>
  {#if count === 0 && empty}<div class="nothing">{@render empty()}</div>{/if}
</div>

<style>
  .frame {
    position: relative;
    flex: 1 0 180px;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    font-size: var(--text-s);
  }
  .frame:has(.nothing) {
    flex-basis: 260px;
  }
  .frame:has(.scroller:focus-visible) {
    outline: 2px solid var(--focus);
    outline-offset: -1px;
  }
  .scroller {
    position: absolute;
    inset: 0;
    overflow: hidden auto;
    outline: none;
    overflow-anchor: none;
  }
  .rows {
    position: relative;
    overflow: hidden;
  }
  .rows > div {
    position: absolute;
    inset-inline: 0;
  }
  .line {
    display: grid;
    grid-template-columns: var(--columns);
    column-gap: var(--s3);
    padding: 0 var(--s4);
    border-bottom: 1px solid var(--line);
  }
  .line > div {
    display: flex;
    align-items: center;
    gap: var(--s2);
    min-width: 0;
    white-space: nowrap;
  }
  .line > .right,
  .line > .decimal {
    justify-content: flex-end;
  }
  .head > .decimal {
    padding-right: 3.3ch;
  }
  .head {
    position: sticky;
    top: 0;
    z-index: 1;
    height: var(--head);
    background: var(--sunken);
  }
  .head button {
    gap: var(--s1);
    padding: 0;
    border: 0;
    background: none;
    letter-spacing: inherit;
    cursor: pointer;
  }
  /* A long heading is cut, so that it cannot run into the next. A right-aligned one may use the gap. */
  .head > :is(.right, .decimal) > button {
    flex: none;
  }
  .opens {
    cursor: pointer;
  }
  .opens:hover,
  .scroller:focus .active {
    background: var(--hover);
  }
  .scroller:focus-visible .active {
    box-shadow: inset 3px 0 var(--focus);
  }
  .blank {
    width: 60%;
    height: 8px;
    border-radius: 4px;
    background: var(--sunken);
  }
  .nothing {
    position: absolute;
    inset: var(--head) 0 0;
    display: flex;
    font-size: var(--text-m);
  }
</style>
