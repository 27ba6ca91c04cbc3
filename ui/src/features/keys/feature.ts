import LifeBuoy from '@lucide/svelte/icons/life-buoy';
import ShieldCheck from '@lucide/svelte/icons/shield-check';
import type { Feature } from '$lib/feature';
import Activity from './Activity.svelte';
import Backups from './Backups.svelte';
import PasskeyChoice from './PasskeyChoice.svelte';
import Reminder from './Reminder.svelte';
import RestoreChoice from './RestoreChoice.svelte';
import Security from './Security.svelte';
import { t } from './text';

export default {
  banners: [
    { order: 0, component: Activity },
    { order: 10, component: Reminder },
  ],
  settings: [
    { id: 'security', order: 30, title: () => t('security'), icon: ShieldCheck, component: Security },
    { id: 'backup', order: 35, title: () => t('backup'), icon: LifeBuoy, component: Backups },
  ],
  welcome: [
    { order: -10, component: PasskeyChoice },
    { order: 10, component: RestoreChoice },
  ],
} satisfies Feature;
