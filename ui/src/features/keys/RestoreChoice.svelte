<script lang="ts">
  import ArchiveRestore from '@lucide/svelte/icons/archive-restore';
  import { Choice, ErrorNotice } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { t } from './text';

  const begin = action(() => call('begin_restore'));
</script>

<Choice icon={ArchiveRestore} title={t('restore.title')} text={t('restore.choice')} onclick={begin.run} />
<ErrorNotice error={begin.error} />
