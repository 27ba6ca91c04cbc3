<!-- An approved payment on its way into a block. -->
<script lang="ts">
  import { Address, Amount, Button, Card, Fact, Facts, Loaded, Notice, StateBadge } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { formatTime } from '$lib/format';
  import { go } from '$lib/router.svelte';
  import { t as common } from '$lib/text';
  import NameDialog from '../accounts/NameDialog.svelte';
  import Advice from '../batches/Advice.svelte';
  import Refusal from '../batches/Refusal.svelte';
  import { reportWhenShown } from '../batches/shown.svelte';
  import { newContact } from '../contacts/naming';
  import { submit } from './submit';
  import { t } from './text';

  /** With `resumed`, it is an earlier payment that the user has just asked for once more. */
  let { id, resumed, onagain }: { id: number; resumed: boolean; onagain: () => void } = $props();
  const payment = query(async () => {
    const [progress, [row]] = await Promise.all([
      call('batch_progress', { id }),
      call('batch_rows', { id, state: null, offset: 0, limit: 1 }),
    ]);
    return row && { ...row, progress, ...(await call('read_recipient', { text: row.address })) };
  }, ['batches', 'connection', 'contacts']);
  reportWhenShown(() => payment.value?.progress);
  const twice = action(async () => {
    if (!payment.value) return;
    const { progress, address, luna, fee, message } = payment.value;
    const again = { from: progress.sender, to: address, luna, fee, message };
    go('send', await submit(again, { repeat: 'always', amend: null }));
  });
  let naming = $state(false);
</script>

<Card>
  <Loaded query={payment}>
    {#snippet children(row)}
      {#if row}
        {#if resumed}
          <Notice tone="warn" title={t('earlier.title')}>
            {t('earlier.text', { time: formatTime(row.progress.approvedAt) })}
            {#snippet actions()}
              <Button size="small" busy={twice.busy} onclick={() => twice.run()}>{t('earlier.twice')}</Button>
            {/snippet}
          </Notice>
          <Refusal error={twice.error} />
        {/if}
        <div class="outcome stack tight" role="status">
          <StateBadge state={row.state} />
          <Amount hero luna={row.luna} />
          <p class="muted">{common(`state.${row.state}.meaning`)}</p>
        </div>
        <Advice batch={row.progress} />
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
