<!-- The elected validators, to choose one. -->
<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import { Address, Loaded, TextField } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { locale } from '$lib/i18n.svelte';
  import { t } from './text';

  let { chosen = $bindable(), current }: { chosen: string | null; current: string | null } = $props();
  const validators = query(() => call('elected_validators'));
  let search = $state('');
  const compact = (text: string) => text.replace(/\s/g, '').toUpperCase();
  const slots = $derived(validators.value?.reduce((sum, { slots }) => sum + slots, 0) ?? 0);
  const share = (own: number) =>
    (own / slots).toLocaleString(locale(), { style: 'percent', maximumFractionDigits: 1 });
</script>

<Loaded query={validators}>
  {#snippet children(all)}
    {@const found = all.filter(
      ({ address }) => address !== current && compact(address).includes(compact(search)),
    )}
    <TextField
      label={t('validator')}
      icon={Search}
      placeholder={t('search')}
      hint={t('validators.hint')}
      bind:value={search}
    />
    <div class="list" role="radiogroup" aria-label={t('validators')}>
      {#each found as { address, slots, stakers } (address)}
        <label class="row">
          <input type="radio" name="validator" value={address} bind:group={chosen} />
          <span class="grow small"><Address {address} size={26} /></span>
          <span class="facts figures muted">
            {t('share', { share: share(slots) })}<br />{t('stakers', { count: stakers })}
          </span>
        </label>
      {:else}
        <p class="small muted">{t('validators.none')}</p>
      {/each}
    </div>
  {/snippet}
</Loaded>

<style>
  .list {
    max-height: 26vh;
    overflow-y: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  .list > * {
    padding: var(--s2) var(--s3);
  }
  label + label {
    border-top: 1px solid var(--line);
  }
  label:hover {
    background: var(--hover);
  }
  input {
    accent-color: var(--primary);
  }
  .facts {
    flex: none;
    font-size: var(--text-xs);
    line-height: 1.3;
    text-align: right;
  }
</style>
