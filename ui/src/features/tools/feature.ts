import PenLine from '@lucide/svelte/icons/pen-line';
import type { Feature } from '$lib/feature';
import Tools from './Tools.svelte';
import { t } from './text';

export default {
  routes: [{ name: 'tools', screen: Tools, nav: { order: 420, label: () => t('title'), icon: PenLine } }],
} satisfies Feature;
