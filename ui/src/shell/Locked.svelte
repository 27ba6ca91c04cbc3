<script lang="ts">
  import LockOpen from '@lucide/svelte/icons/lock-open';
  import { Button, ErrorNotice, focusIf, Logo } from '$kit';
  import { action, query } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { shell } from '$lib/shell.svelte';
  import { t } from '$lib/text';
  import Rings from './Rings.svelte';

  const paying = query(() => call('is_paying'), ['batches']);
  const unlock = action(() => call('request_unlock'));
</script>

<main class="night stack">
  <span class="mark"><Rings /><Logo size={84} /></span>
  <h1>{t('locked.title')}</h1>
  <p class="muted">{t(paying.value ? 'locked.paying' : 'locked.text')}</p>
  <Button
    kind="primary"
    size="large"
    icon={LockOpen}
    onclick={() => unlock.run()}
    {@attach focusIf(!shell().guardOpen)}
  >
    {t('locked.unlock')}
  </Button>
  <ErrorNotice error={unlock.error} />
</main>

<style>
  main {
    align-items: center;
    justify-content: center;
    gap: var(--s3);
    padding: var(--s6);
    overflow: hidden;
    isolation: isolate;
  }
  .mark {
    position: relative;
    display: flex;
    margin-bottom: 72px;
  }
  h1 {
    font-size: 30px;
  }
  p {
    margin-bottom: var(--s3);
  }
</style>
