<!-- The file's first rows as they are written, under what each column is used for. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import type { ColumnRole, ListColumn, ListOptions, ListReading } from '$lib/bindings';
  import { t } from '../text';
  import MarkChoice from './MarkChoice.svelte';
  import { ROLES, withRole } from './options';
  import { columnName, roleName, type Kind } from './words';

  interface Props {
    kind: Kind;
    reading: ListReading;
    options: ListOptions;
    reread: (options: ListOptions) => void;
    rows?: number;
  }
  let { kind, reading, options, reread, rows }: Props = $props();

  function choose(column: ListColumn, list: HTMLSelectElement) {
    const role = (list.value || null) as ColumnRole | null;
    // It shows the reading in force, and the choice may be refused.
    list.value = column.role ?? '';
    reread(withRole(options, reading, column, role));
  }
</script>

{#each reading.marks as column (column.index)}<MarkChoice {column} {reading} {options} {reread} />{/each}
{#if reading.columns.length > 0}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
  <div class="frame" role="region" tabindex="0" aria-label={t('grid')}>
    <table class="small">
      <thead>
        <tr>
          <td></td>
          {#each reading.columns as column (column.index)}
            <td>
              <span class="role" class:used={column.role}>
                <select
                  aria-label={t('grid.role', { column: columnName(reading, column.index) })}
                  title={column.unread ? t(`unread.${column.unread}`) : undefined}
                  value={column.role ?? ''}
                  onchange={(event) => choose(column, event.currentTarget)}
                >
                  {#each ROLES[kind] as role (role)}<option value={role}>
                      {roleName(role, kind)}
                    </option>{/each}
                  <option value="" disabled={column.role === 'address'}>
                    {t(
                      column.unread === 'marks' || column.unread === 'unit'
                        ? `unread.${column.unread}`
                        : 'grid.unused',
                    )}
                  </option>
                </select>
                <ChevronDown size={13} />
              </span>
            </td>
          {/each}
        </tr>
        <tr>
          <th scope="col" class="line"><span class="visually-hidden">{t('column.line')}</span></th>
          {#each reading.columns as { index, letter, heading, hidden } (index)}
            <th scope="col">
              <span class="row">
                <span class="muted">{letter}</span>
                <bdi class="truncate" title={heading}>{heading}</bdi>
                {#if hidden}<span
                    class="row muted"
                    role="img"
                    aria-label={t('grid.hidden')}
                    title={t('grid.hidden')}
                  >
                    <EyeOff size={13} />
                  </span>{/if}
              </span>
            </th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each reading.preview.slice(0, rows) as { line, cells }, at (at)}
          <tr>
            <td class="line figures muted">{line}</td>
            {#each reading.columns as { index, role }, place (index)}
              <td
                class="figures"
                class:muted={!role}
                class:mono={role === 'address'}
                class:amount={role === 'amount'}
              >
                <bdi class="truncate" title={cells[place]}>{cells[place]}</bdi>
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
{/if}

<style>
  .frame {
    position: relative;
    flex: none;
    overflow-x: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
  }
  table {
    width: 100%;
    border-collapse: collapse;
  }
  thead {
    background: var(--sunken);
  }
  thead td {
    padding: var(--s2) 3px 0;
  }
  th,
  td {
    padding: 4px var(--s2);
    font-weight: inherit;
    text-align: left;
  }
  th {
    font-weight: 600;
  }
  tbody td {
    border-top: 1px solid var(--line);
  }
  bdi {
    display: block;
    max-width: 150px;
  }
  .mono bdi {
    max-width: 94px;
  }
  .amount bdi {
    max-width: none;
    font-weight: 600;
  }
  .line {
    width: 1%;
    text-align: right;
  }
  .role {
    position: relative;
    display: flex;
    align-items: center;
    width: 100%;
    max-width: 150px;
    color: var(--muted);
  }
  .role :global(svg) {
    position: absolute;
    right: 5px;
    pointer-events: none;
  }
  select {
    flex: 1;
    width: 86px;
    height: 26px;
    padding: 0 19px 0 var(--s2);
    border: 1px dashed var(--line-strong);
    border-radius: 13px;
    background: var(--surface);
    color: inherit;
    font-size: var(--text-xs);
    text-overflow: ellipsis;
    appearance: none;
    cursor: pointer;
  }
  .used {
    color: var(--info);
  }
  .used select {
    min-width: 106px;
    border: 1px solid var(--info);
    background: var(--info-soft);
    font-weight: 600;
  }
</style>
