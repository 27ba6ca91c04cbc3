<!-- Marks a row that adds to its recipient's stake. -->
<script lang="ts">
  import { t } from '$lib/text';
  import Badge from './Badge.svelte';
</script>

<Badge tone="info" title={t('restaked.explained')}>{t('restaked')}</Badge>
