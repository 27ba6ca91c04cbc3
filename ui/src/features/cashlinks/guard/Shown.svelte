<!-- The links themselves, one at a time. -->
<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Download from '@lucide/svelte/icons/download';
  import Printer from '@lucide/svelte/icons/printer';
  import { Amount, Button, CopyButton, ErrorNotice, GuardPage, Loaded, Notice } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { t as common } from '$lib/text';
  import { t } from '../text';

  let { count }: { count: number } = $props();
  let index = $state(0);
  let saved = $state('');
  const link = query(() => call('cashlink_shown', { index }));
  const save = action(async (printable: boolean) => (saved = await call('cashlink_save', { printable })));
</script>

<GuardPage title={t('shown', { count })} subtitle={t('shown.text')} onsubmit={() => call('cashlink_done')}>
  <Loaded query={link}>
    {#snippet children({ record, url, qr })}
      <div class="link stack tight">
        <div class="row loose">
          {#if count > 1}
            <Button icon={ChevronLeft} label={t('previous')} disabled={index === 0} onclick={() => index--} />
          {/if}
          <img src="data:image/svg+xml,{encodeURIComponent(qr)}" alt={t('qr')} />
          {#if count > 1}
            <Button
              icon={ChevronRight}
              label={t('next')}
              disabled={index === count - 1}
              onclick={() => index++}
            />
          {/if}
        </div>
        <strong class="amount"><Amount luna={record.luna} /></strong>
        <p class="muted break">
          {#if count > 1}{t('position', { number: index + 1, count })}{/if}
          <bdi>{record.label}</bdi>
        </p>
        <p class="url mono break">{url}</p>
        <CopyButton worded text={url} label={t('copy')} />
      </div>
    {/snippet}
  </Loaded>
  {#snippet footer()}
    <ErrorNotice error={save.error} />
    {#if saved}<Notice tone="warn">{t('saved', { name: saved })}</Notice>{/if}
    <div class="row">
      <Button icon={Printer} onclick={() => save.run(true)}>{t('savePage')}</Button>
      <Button icon={Download} onclick={() => save.run(false)}>{t('saveList')}</Button>
      <span class="grow"></span>
      <Button size="large" kind="primary" type="submit">{common('done')}</Button>
    </div>
  {/snippet}
</GuardPage>

<style>
  .link {
    align-items: center;
    text-align: center;
  }
  img {
    width: 224px;
    height: 224px;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
  }
  .amount {
    font-size: var(--text-xl);
  }
  .url {
    padding: var(--s2) var(--s3);
    border-radius: var(--radius);
    background: var(--sunken);
    font-size: var(--text-xs);
    user-select: all;
  }
</style>
