<!-- The last line of a guard view: the way out, and the button that submits the form. -->
<script lang="ts">
  import { call } from '$lib/backend';
  import { t } from '$lib/text';
  import Button from './Button.svelte';

  interface Props {
    label: string;
    busy?: boolean;
    disabled?: boolean;
    danger?: boolean;
    /** Offers "Back" in place of "Cancel". */
    back?: () => void;
  }
  let { label, busy, disabled, danger, back }: Props = $props();
</script>

<div class="row between">
  <Button size="large" onclick={() => (back ? back() : call('cancel_guard'))}>
    {t(back ? 'back' : 'cancel')}
  </Button>
  <Button size="large" kind={danger ? 'danger' : 'primary'} type="submit" {busy} {disabled}>{label}</Button>
</div>
