<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { Address, Badge, Button, Card, ErrorNotice, Loaded, Setting } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { toast } from '$lib/toast.svelte';
  import { accountName, queryAccounts } from '../accounts/names';
  import { changing } from './changing.svelte';
  import { t } from './text';

  const accounts = queryAccounts();
  const change = changing();
  const add = action(async () => {
    await call('begin_import_further');
    toast(t('import.done'));
  });
  const create = action(async () => {
    await call('begin_add_by_passkey');
    toast(t('createAccount.done'));
  });
</script>

<ErrorNotice error={change.error ?? add.error ?? create.error} />
<Card title={t('accounts')} subtitle={t('accounts.text')}>
  {#snippet actions()}<Button aria-disabled={add.busy} onclick={() => add.run()}>
      {t('import.title')}
    </Button>{/snippet}
  <Loaded query={accounts}>
    {#snippet children(list)}
      {#each list.accounts as one, position (one.id)}
        {@const { id: account, kind, words, backedUp } = one}
        <div class="account row wrap" role="group" aria-label={account}>
          <div class="grow row wrap">
            <Address address={account} name={accountName(one, position)} short />
            <Badge tone={backedUp ? 'good' : 'warn'} icon={backedUp ? Check : TriangleAlert}>
              {t(backedUp ? 'backedUp' : 'notBackedUp')}
            </Badge>
          </div>
          <div class="row">
            {#if kind === 'bip39' && words === 24}
              <Button
                size="small"
                aria-disabled={change.busy}
                onclick={() => change.run({ to: 'writeLoginFile', account })}
              >
                {t('writeLoginFile.action')}
              </Button>
            {/if}
            <Button
              size="small"
              aria-disabled={change.busy}
              onclick={() => change.run({ to: 'showWords', account })}
            >
              {t('showWords.action')}
            </Button>
          </div>
          {#if words < 24}<p class="few small muted">{t('words.few', { count: words })}</p>{/if}
        </div>
      {/each}
    {/snippet}
  </Loaded>
</Card>
<Card>
  <Setting title={t('backupFile')} text={t('backupFile.text')}>
    <Button aria-disabled={change.busy} onclick={() => change.run({ to: 'writeBackup' })}>
      {t('writeBackup.action')}
    </Button>
  </Setting>
  <Setting title={t('passkey.setting')} text={t('passkey.settingText')}>
    <Button aria-disabled={create.busy} onclick={() => create.run()}>{t('passkey.choice')}</Button>
  </Setting>
</Card>

<style>
  .account {
    padding-top: var(--s4);
    border-top: 1px solid var(--line);
  }
  .few {
    flex-basis: 100%;
  }
</style>
