<script lang="ts">
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import { AuthPage, Notice } from '$kit';
  import { call } from '$lib/backend';
  import { t } from '../text';
</script>

<AuthPage
  title={t('unlock.title')}
  subtitle={t('unlock.text')}
  label={t('unlock.submit')}
  submit={(credential) => call('unlock', { credential })}
>
  <Notice icon={ShieldCheck}>{t('unlock.promise')}</Notice>
</AuthPage>
