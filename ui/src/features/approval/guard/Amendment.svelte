<!-- What approving a corrected list does beside paying its rows. -->
<script lang="ts">
  import { Address, ErrorNotice, Notice } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { AmendmentReview } from '$lib/bindings';
  import { formatMoney, formatNim } from '$lib/format';
  import { t } from '../text';

  const NAMED = 20;

  let { amendment, priced }: { amendment: AmendmentReview; priced: boolean } = $props();
  const id = $derived(String(amendment.batch));
  const others = query(() => call('approval_other_amounts'));
</script>

<Notice title={t('amend.title', { id })}>
  {#if amendment.paid > 0}{t('amend.paid', { count: amendment.paid })}{/if}
  {#if amendment.onTheirWay > 0}{t('amend.onTheirWay', { count: amendment.onTheirWay })}{/if}
  {#if amendment.removed > 0}{t('amend.removed', { count: amendment.removed })}{/if}
  {t('amend.end', { id })}
</Notice>
<ErrorNotice error={others.error} />
{#if others.value?.length}
  {@const count = others.value.length}
  <Notice tone="warn" title={t('other.title', { count })}>
    <ul>
      {#each others.value.slice(0, NAMED) as { line, label, address, gotLuna, listedLuna, agreed } (line)}
        {@const [listed = '', got = ''] = agreed?.map(formatMoney) ?? [listedLuna, gotLuna].map(formatNim)}
        <li>
          <Address {address} name={label || null} size={18} />
          <span class="figures">
            {t('other.row', { line: String(line), got, listed })}
          </span>
        </li>
      {/each}
    </ul>
    {#if count > NAMED}{t('other.more', { count: count - NAMED })}{/if}
    {t(priced && others.value.some((row) => !row.agreed) ? 'other.priced' : 'other.text')}
  </Notice>
{/if}

<style>
  ul {
    display: grid;
    gap: var(--s1);
    font-size: var(--text-xs);
    margin: var(--s1) 0;
    padding: 0;
    list-style: none;
  }
  li {
    display: grid;
  }
  .figures {
    padding-left: 26px;
  }
</style>
