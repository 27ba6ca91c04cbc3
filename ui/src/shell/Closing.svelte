<script lang="ts">
  import { Button, Dialog } from '$kit';
  import { call } from '$lib/backend';
  import { t } from '$lib/text';

  const stay = () => call('keep_open');
</script>

<Dialog title={t('closing.title')} onclose={stay}>
  <ul class="stack tight">
    <li>{t('closing.sent')}</li>
    <li>{t('closing.waiting')}</li>
    <li>{t('closing.late')}</li>
  </ul>
  {#snippet actions()}
    <Button kind="primary" onclick={stay}>{t('closing.stay')}</Button>
    <Button onclick={() => call('quit')}>{t('closing.quit')}</Button>
  {/snippet}
</Dialog>

<style>
  ul {
    padding-left: 18px;
  }
  li::marker {
    color: var(--accent);
  }
</style>
