<script lang="ts">
  import { Address, AuthPage, Loaded, Notice, TextField } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { AtStake } from '$lib/bindings';
  import { formatNim } from '$lib/format';
  import { t as common } from '$lib/text';
  import { t } from '../text';

  const atStake = query(() => call('at_stake'));
  let typed = $state('');
  const plain = (text: string) => text.replace(/\s/g, '').toUpperCase();

  function warnings({ networks, oldVaults }: AtStake): string[] {
    const lines = networks.flatMap(
      ({ network: name, luna, unclaimedCashlinks, unfinishedBatches, unreadable }) => {
        const network = common(`network.${name}`);
        return [
          unreadable && t('unreadable', { network }),
          luna > 0 && t('funds', { network, amount: formatNim(luna) }),
          unclaimedCashlinks > 0 && t('cashlinks', { network, count: unclaimedCashlinks }),
          unfinishedBatches > 0 && t('batches', { network, count: unfinishedBatches }),
        ];
      },
    );
    return [...lines, oldVaults > 0 && t('oldVaults', { count: oldVaults })].filter((line) => line !== false);
  }
</script>

<Loaded query={atStake}>
  {#snippet children(found)}
    {@const unchecked = found.accounts.filter((account) => !account.backedUp)}
    {@const lines = warnings(found)}
    <AuthPage
      title={t('title')}
      subtitle={t('subtitle')}
      label={t('action')}
      danger
      disabled={plain(typed) !== plain(found.confirmation)}
      submit={(credential) => call('erase_wallet', { typed, credential })}
    >
      {#if unchecked.length > 0}
        <Notice tone="bad" title={t('unchecked', { count: unchecked.length })}>
          {t('unchecked.text', { count: unchecked.length })}
          <div class="list">
            {#each unchecked as { id, name } (id)}<Address address={id} {name} short size={22} />{/each}
          </div>
        </Notice>
      {/if}
      {#if lines.length > 0}
        <Notice tone="warn">
          <ul>
            {#each lines as line (line)}<li>{line}</li>{/each}
          </ul>
        </Notice>
      {/if}
      <p class="small muted">{t('uncounted')}</p>
      <TextField mono label={t('confirm', { text: found.confirmation })} bind:value={typed} />
    </AuthPage>
  {/snippet}
</Loaded>

<style>
  .list,
  ul {
    display: grid;
    gap: var(--s1);
    margin: 0;
    padding: 0;
    list-style: none;
  }
  .list {
    margin-top: var(--s1);
  }
</style>
