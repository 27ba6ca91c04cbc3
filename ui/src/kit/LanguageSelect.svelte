<script lang="ts">
  import { languages } from '$lib/i18n.svelte';
  import { shell } from '$lib/shell.svelte';
  import { t } from '$lib/text';
  import Select from './Select.svelte';

  let { onchange }: { onchange: (language: string | null) => void } = $props();

  /** Each language goes by its own name, so that it can be found from any other. */
  function ownName(tag: string) {
    const name = new Intl.DisplayNames(tag, { type: 'language' }).of(tag) ?? tag;
    return name.charAt(0).toLocaleUpperCase(tag) + name.slice(1);
  }
</script>

<Select
  label={t('language')}
  hideLabel
  value={shell().language}
  options={[
    { value: null, label: t('language.system') },
    ...languages.map((value) => ({ value, label: ownName(value) })),
  ]}
  {onchange}
/>
