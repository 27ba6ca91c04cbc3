import Globe from '@lucide/svelte/icons/globe';
import type { Feature } from '$lib/feature';
import WebSites from './WebSites.svelte';
import { t } from './text';

export default {
  settings: [{ id: 'sites', order: 45, title: () => t('sites'), icon: Globe, component: WebSites }],
} satisfies Feature;
