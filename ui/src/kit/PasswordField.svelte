<!-- For the guard window only. Tab passes the eye by: there, the spaces of a passphrase would press it. -->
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
  let focused = $state(false);

  function toggleByKeys(event: KeyboardEvent) {
    if (!event.ctrlKey || event.altKey || event.key.toLowerCase() !== 'h') return;
    event.preventDefault();
    shown = !shown;
  }
</script>

<Field {...field}>
  {#snippet aside()}{focused && value ? t('password.keys') : ''}{/snippet}
  {#snippet children(attributes)}
    <div class="control row">
      <input
        type={shown ? 'text' : 'password'}
        autocomplete="off"
        autocapitalize="off"
        spellcheck="false"
        aria-keyshortcuts="Control+H"
        bind:value
        onfocus={() => (focused = true)}
        onblur={() => (focused = false)}
        onkeydown={toggleByKeys}
        {...attributes}
        {@attach focusIf(autofocus)}
      />
      <Button
        kind="quiet"
        size="small"
        icon={shown ? EyeOff : Eye}
        label={t(shown ? 'password.hide' : 'password.show')}
        tabindex={-1}
        onmousedown={(event) => event.preventDefault()}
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
