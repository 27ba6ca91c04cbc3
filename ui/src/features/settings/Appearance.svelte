<script lang="ts">
  import { Card, ErrorNotice, Select, Setting, Tabs } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { languages } from '$lib/i18n.svelte';
  import { shell } from '$lib/shell.svelte';
  import { t } from './text';

  const change = action((work: () => Promise<unknown>) => work());
  /** Each language goes by its own name, so that it can be found from any other. */
  const ownName = (tag: string) => new Intl.DisplayNames(tag, { type: 'language' }).of(tag) ?? tag;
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
      <Select
        label={t('language')}
        hideLabel
        value={shell().language}
        options={[
          { value: null, label: t('language.system') },
          ...languages.map((value) => ({ value, label: ownName(value) })),
        ]}
        onchange={(language) => change.run(() => call('set_language', { language }))}
      />
    </Setting>
  </div>
</Card>
