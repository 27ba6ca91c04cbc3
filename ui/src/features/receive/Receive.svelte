<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { untrack } from 'svelte';
  import { Address, AmountField, Button, Card, CopyButton, ErrorNotice, Page } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { t as common } from '$lib/text';
  import { toast } from '$lib/toast.svelte';
  import { wallet } from '$lib/wallet.svelte';
  import AddressSelect from '../accounts/AddressSelect.svelte';
  import MessageField, { fits } from '../send/MessageField.svelte';
  import { t } from './text';

  const TYPING_MS = 150;
  let luna = $state<number | null>(null);
  let badAmount = $state(false);
  let message = $state('');
  const to = $derived(wallet.selected?.address);
  // No code is better than one that asks for something else than the fields say.
  const asked = $derived(to && !badAmount && fits(message) ? { to, luna, message } : null);
  // Drawing a code at each keystroke would hold up the typing.
  let settled = $state.raw(untrack(() => asked));
  $effect(() => {
    const latest = asked;
    const timer = setTimeout(() => (settled = latest), TYPING_MS);
    return () => clearTimeout(timer);
  });
  const drawn = query(async () => settled && call('payment_request', settled));
  const request = $derived(drawn.error ? null : drawn.value);
  const save = action(
    async () => asked && toast(t('saved', { name: await call('save_payment_request', asked) })),
  );
</script>

<Page title={t('title')}>
  {#snippet actions()}<AddressSelect label={t('to')} />{/snippet}
  <ErrorNotice error={drawn.error ?? save.error} />
  <div class="columns">
    <Card>
      <div class="code">
        {#if request}<img src="data:image/svg+xml,{encodeURIComponent(request.svg)}" alt={t('code')} />{/if}
      </div>
      <Button icon={Download} disabled={!request} busy={save.busy} onclick={() => save.run()}>
        {t('save')}
      </Button>
    </Card>
    <Card>
      {#if to}
        <div class="row between">
          <Address address={to} size={34} />
          <CopyButton text={to} label={common('copy.address')} />
        </div>
      {/if}
      <AmountField label={t('amount')} hint={t('amount.hint')} bind:luna bind:invalid={badAmount} />
      <MessageField bind:value={message} />
    </Card>
    {#if request}
      <div class="links">
        <Card>
          {#each [['link', request.link] as const, ['webLink', request.webLink] as const] as [key, link] (key)}
            {#if link}
              <div class="row loose">
                <div class="grow">
                  <h2 class="eyebrow">{t(key)}</h2>
                  <p class="mono break" data-link={key}>{link}</p>
                </div>
                <CopyButton worded text={link} label={t(`${key}.copy`)} />
              </div>
            {/if}
          {/each}
        </Card>
      </div>
    {/if}
  </div>
</Page>

<style>
  .columns {
    display: grid;
    grid-template-columns: minmax(220px, 1fr) minmax(0, 1.7fr);
    gap: var(--s4);
  }
  .links {
    grid-column: 1 / -1;
  }
  .code {
    width: 100%;
    max-width: 300px;
    aspect-ratio: 1;
    margin: auto;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--sunken);
  }
  img {
    display: block;
    width: 100%;
  }
</style>
