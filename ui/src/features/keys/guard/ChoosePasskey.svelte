<!-- For a security key that has several accounts. -->
<script lang="ts">
  import { Address, Button, Card, GuardPage } from '$kit';
  import type { FoundAccount } from '$lib/bindings';
  import { t as common } from '$lib/text';
  import { t } from '../text';

  interface Props {
    found: FoundAccount[];
    choose: (account: FoundAccount) => void;
    back: () => void;
  }
  let { found, choose, back }: Props = $props();
</script>

<GuardPage title={t('passkey.which')} subtitle={t('passkey.several', { count: found.length })}>
  {#each found as account (account.address)}
    <Card>
      <Address address={account.address} size={34} />
      <Button label="{t('passkey.use')}: {account.address}" onclick={() => choose(account)}>
        {t('passkey.use')}
      </Button>
    </Card>
  {/each}
  {#snippet footer()}
    <div class="row"><Button size="large" onclick={back}>{common('back')}</Button></div>
  {/snippet}
</GuardPage>
