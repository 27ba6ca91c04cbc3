<script lang="ts">
  import { Page } from '$kit';
  import { go, type Params } from '$lib/router.svelte';
  import AddressSelect from '../accounts/AddressSelect.svelte';
  import { forget } from './kept';
  import SendForm from './SendForm.svelte';
  import Sent from './Sent.svelte';
  import { t } from './text';

  let { params }: { params: Params } = $props();
  const start = $derived(params.link ?? params.to);
  let round = $state(0);

  function leave(params: Record<string, number> = {}) {
    forget();
    go('send', params);
  }
</script>

<Page title={t('title')}>
  {#snippet actions()}{#if !params.sent}<AddressSelect label={t('from')} />{/if}{/snippet}
  {#if params.sent}
    {#key params.sent}<Sent
        id={Number(params.sent)}
        resumed={!!params.resumed}
        onagain={() => go('send')}
      />{/key}
  {:else}
    <!-- A link that arrives starts a new form, so that nothing typed for another payee stays in it. -->
    {#key `${round} ${start}`}<SendForm
        {start}
        onsent={leave}
        onclear={() => (leave(), start || round++)}
      />{/key}
  {/if}
</Page>
