<script lang="ts">
  import Usb from '@lucide/svelte/icons/usb';
  import { Choice, ErrorNotice } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { t } from './text';

  const begin = action(() => call('begin_create_by_passkey'));
</script>

<Choice icon={Usb} title={t('passkey.choice')} text={t('passkey.choiceText')} onclick={begin.run} />
<ErrorNotice error={begin.error} />
