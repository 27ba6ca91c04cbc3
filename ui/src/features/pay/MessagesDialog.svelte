<!-- One message in place of every row's own. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { Button, Dialog, ErrorNotice } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import type { DraftSummary, DraftTerms } from '$lib/bindings';
  import { t as common } from '$lib/text';
  import MessageField, { fits } from './MessageField.svelte';
  import { t } from './text';

  let { summary, onclose }: { summary: DraftSummary; onclose: () => void } = $props();

  const { terms, firstMessage } = untrack(() => summary);
  const isSame = terms.messages === 'same';
  let message = $state(isSame ? terms.message : (firstMessage ?? terms.message));
  const save = action((changes: Partial<DraftTerms>) =>
    call('set_draft_terms', { terms: { ...summary.terms, ...changes } }).then(onclose),
  );
</script>

<Dialog
  title={t('messages.title')}
  {onclose}
  onsubmit={() => fits(message) && save.run({ message, messages: 'same' })}
>
  <p class="muted">{t('messages.text')}</p>
  <MessageField autofocus label={t('messages.label')} bind:value={message} />
  <ErrorNotice error={save.error} />
  {#snippet actions()}
    {#if isSame && firstMessage !== null}
      <Button onclick={() => save.run({ message: '', messages: 'own' })}>{t('messages.own')}</Button>
      <span class="grow"></span>
    {/if}
    <Button onclick={onclose}>{common('cancel')}</Button>
    <Button kind="primary" type="submit" busy={save.busy} disabled={!fits(message)}>{common('save')}</Button>
  {/snippet}
</Dialog>
