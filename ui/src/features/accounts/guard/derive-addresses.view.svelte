<script lang="ts">
  import { AuthPage } from '$kit';
  import { call } from '$lib/backend';
  import { t as common } from '$lib/text';
  import { t } from '../text';
</script>

<AuthPage
  title={t('derive.title')}
  subtitle={t('derive.text')}
  label={common('continue')}
  submit={(credential) => call('derive_addresses', { credential })}
/>
