<script lang="ts" module>
  const MAX_BYTES = 64;
  const size = (message: string) => new TextEncoder().encode(message).length;
  export const fits = (message: string) => size(message) <= MAX_BYTES;
</script>

<script lang="ts">
  import { TextField } from '$kit';
  import { t } from './text';

  let {
    label,
    value = $bindable(),
    placeholder,
    autofocus,
  }: { label: string; value: string; placeholder?: string; autofocus?: boolean } = $props();
</script>

<TextField
  {label}
  {placeholder}
  {autofocus}
  hint={t('message.hint')}
  error={fits(value) ? undefined : t('message.long', { most: MAX_BYTES })}
  bind:value
>
  {#snippet aside()}<span class="figures">
      {t('message.size', { size: size(value), most: MAX_BYTES })}
    </span>{/snippet}
</TextField>
