<script lang="ts">
  import { call } from '$lib/backend';
  import { t } from '../text';
  import OpenBackup from './OpenBackup.svelte';
</script>

<OpenBackup
  title={t('restore.title')}
  note={t('restore.note')}
  submit={(credential) => call('restore_backup', { credential })}
/>
