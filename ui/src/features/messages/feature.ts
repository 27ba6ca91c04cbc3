import type { Feature } from '$lib/feature';
import Sign from './Sign.svelte';
import Verify from './Verify.svelte';
import { t } from './text';

export default {
  tools: [
    { id: 'sign', order: 10, title: () => t('tab.sign'), component: Sign },
    { id: 'verify', order: 20, title: () => t('tab.verify'), component: Verify },
  ],
} satisfies Feature;
