<!-- For the guard window only. -->
<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import { t } from '$lib/text';
  import Button from './Button.svelte';
  import Field, { type FieldProps } from './Field.svelte';
  import { focusIf } from './focus';

  let {
    value = $bindable(),
    autofocus,
    ...field
  }: FieldProps & { value: string; autofocus?: boolean } = $props();
  let shown = $state(false);
</script>

<Field {...field}>
  {#snippet children(attributes)}
    <div class="control row">
      <input
        type={shown ? 'text' : 'password'}
        autocomplete="off"
        autocapitalize="off"
        spellcheck="false"
        bind:value
        {...attributes}
        {@attach focusIf(autofocus)}
      />
      <Button
        kind="quiet"
        size="small"
        icon={shown ? EyeOff : Eye}
        label={t(shown ? 'password.hide' : 'password.show')}
        onclick={() => (shown = !shown)}
      />
    </div>
  {/snippet}
</Field>

<style>
  .control {
    padding-block: 3px;
    padding-right: 3px;
  }
</style>
