<script lang="ts">
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import { Button } from '$kit';
  import { call } from '$lib/backend';
  import { t } from '$lib/text';
</script>

<aside aria-label={t('guard.name')}>
  <div class="night row" role="status">
    <ShieldCheck size={18} />
    <p>{t('guard.continue')}</p>
    <Button size="small" onclick={() => call('raise_guard')}>{t('guard.show')}</Button>
    <Button size="small" onclick={() => call('cancel_guard')}>{t('cancel')}</Button>
  </div>
</aside>

<style>
  aside {
    position: fixed;
    inset: 0;
    z-index: 5;
    display: grid;
    place-items: end center;
    padding: var(--s7);
    background: var(--scrim);
  }
  div {
    padding: 10px 10px 10px var(--s4);
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
  }
  p {
    margin-right: var(--s3);
  }
</style>
