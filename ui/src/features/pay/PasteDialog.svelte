<script lang="ts">
  import { Button, Dialog, TextArea } from '$kit';
  import { action } from '$lib/async.svelte';
  import { explain } from '$lib/errors';
  import { t as common } from '$lib/text';
  import { t } from './text';

  let { paste, onclose }: { paste: (text: string) => Promise<unknown>; onclose: () => void } = $props();
  let text = $state('');
  const read = action(() => paste(text).then(onclose));
</script>

<Dialog wide title={t('start.paste')} {onclose} onsubmit={read.run}>
  <TextArea
    mono
    autofocus
    rows={10}
    wrap="off"
    label={t('paste.label')}
    hint={t('paste.hint')}
    error={read.error && explain(read.error)}
    bind:value={text}
  />
  {#snippet actions()}
    <Button onclick={onclose}>{common('cancel')}</Button>
    <Button kind="primary" type="submit" busy={read.busy} disabled={!text.trim()}>{t('paste.read')}</Button>
  {/snippet}
</Dialog>
