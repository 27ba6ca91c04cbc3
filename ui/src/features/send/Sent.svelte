<!-- An approved payment on its way into a block. -->
<script lang="ts">
  import { Address, Amount, Button, Card, ErrorNotice, Fact, Facts, Loaded, StateBadge } from '$kit';
  import { query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { go } from '$lib/router.svelte';
  import { t as common } from '$lib/text';
  import NameDialog from '../accounts/NameDialog.svelte';
  import { newContact } from '../contacts/naming';
  import { t } from './text';

  let { id, onagain }: { id: number; onagain: () => void } = $props();
  const payment = query(async () => {
    const [progress, [row]] = await Promise.all([
      call('batch_progress', { id }),
      call('batch_rows', { id, state: null, offset: 0, limit: 1 }),
    ]);
    return (
      row && { ...row, trouble: progress.trouble, ...(await call('read_recipient', { text: row.address })) }
    );
  }, ['batches', 'contacts']);
  const paid = $derived(payment.value?.state === 'included' || payment.value?.state === 'final');
  $effect(() => void (paid && call('acknowledge_batch', { id }).catch(() => {})));
  let naming = $state(false);
</script>

<Card>
  <Loaded query={payment}>
    {#snippet children(row)}
      {#if row}
        <div class="outcome stack tight" role="status">
          <StateBadge state={row.state} />
          <Amount hero luna={row.luna} />
          <p class="muted">{common(`state.${row.state}.meaning`)}</p>
        </div>
        <ErrorNotice error={row.trouble ?? undefined} />
        <Facts>
          <Fact label={t('to')}><Address address={row.address} name={row.name} size={28} /></Fact>
          {#if row.message}<Fact label={t('message')}><bdi>{row.message}</bdi></Fact>{/if}
          <Fact label={t('fee')}><Amount luna={row.fee} /></Fact>
        </Facts>
        <div class="row end wrap">
          {#if !row.name}<Button onclick={() => (naming = true)}>{t('sent.contact')}</Button>{/if}
          <Button onclick={() => go('batches', { id })}>{t('sent.details')}</Button>
          <Button kind="primary" onclick={onagain}>{t('sent.another')}</Button>
        </div>
        {#if naming}<NameDialog naming={newContact(row.address)} onclose={() => (naming = false)} />{/if}
      {/if}
    {/snippet}
  </Loaded>
</Card>

<style>
  .outcome {
    align-items: center;
    padding-top: var(--s3);
    text-align: center;
  }
</style>
