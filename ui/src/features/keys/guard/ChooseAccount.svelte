<!-- For words that are valid both ways. -->
<script lang="ts">
  import { Address, Button, Card, GuardPage, Notice } from '$kit';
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

<GuardPage title={t('ambiguous.title')} subtitle={t('ambiguous.text')}>
  {#each found as account (account.kind)}
    <Card>
      <Address address={account.address} name={t(`kind.${account.kind}`)} />
      <Button onclick={() => choose(account)}>{t(`ambiguous.${account.kind}`)}</Button>
    </Card>
  {/each}
  <Notice>{t('ambiguous.note')}</Notice>
  {#snippet footer()}
    <div class="row"><Button size="large" onclick={back}>{common('back')}</Button></div>
  {/snippet}
</GuardPage>
