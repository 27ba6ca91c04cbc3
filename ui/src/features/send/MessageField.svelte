<!-- A payment's public message. The limit is in bytes, which is not the same as characters. -->
<script lang="ts" module>
  const LIMIT = 64;
  const size = (text: string) => new TextEncoder().encode(text).length;
  export const fits = (text: string) => size(text) <= LIMIT;
</script>

<script lang="ts">
  import { TextField } from '$kit';
  import { t } from './text';

  let { value = $bindable() }: { value: string } = $props();
</script>

<TextField
  label={t('message')}
  hint={t('message.public')}
  error={fits(value) ? undefined : t('message.long', { count: size(value) - LIMIT })}
  bind:value
>
  {#snippet aside()}<span class="figures">
      {t('message.bytes', { used: size(value), limit: LIMIT })}
    </span>{/snippet}
</TextField>
