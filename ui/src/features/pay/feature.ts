import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
import type { Feature } from '$lib/feature';
import PayList from './PayList.svelte';
import { t } from './text';

export default {
  routes: [
    { name: 'pay', screen: PayList, nav: { order: 210, label: () => t('title'), icon: FileSpreadsheet } },
  ],
} satisfies Feature;
