<script lang="ts">
  import { Card, ErrorNotice, LanguageSelect, Setting, Tabs } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { shell } from '$lib/shell.svelte';
  import { t } from './text';

  const change = action((work: () => Promise<unknown>) => work());
</script>

<ErrorNotice error={change.error} />
<Card>
  <div class="stack">
    <Setting title={t('theme')}>
      <Tabs
        label={t('theme')}
        value={shell().theme}
        options={(['system', 'light', 'dark'] as const).map((value) => ({
          value,
          label: t(`theme.${value}`),
        }))}
        onchange={(theme) => change.run(() => call('set_theme', { theme }))}
      />
    </Setting>
    <Setting title={t('language')} text={t('language.text')}>
      <LanguageSelect onchange={(language) => change.run(() => call('set_language', { language }))} />
    </Setting>
  </div>
</Card>
