import Activity from '@lucide/svelte/icons/activity';
import Globe from '@lucide/svelte/icons/globe';
import Palette from '@lucide/svelte/icons/palette';
import SettingsIcon from '@lucide/svelte/icons/settings';
import type { Feature } from '$lib/feature';
import Appearance from './Appearance.svelte';
import Diagnostics from './Diagnostics.svelte';
import Networks from './Networks.svelte';
import ProfileLost from './ProfileLost.svelte';
import Settings from './Settings.svelte';
import { t } from './text';

export default {
  routes: [
    { name: 'settings', screen: Settings, nav: { order: 490, label: () => t('title'), icon: SettingsIcon } },
  ],
  banners: [{ order: 5, component: ProfileLost }],
  settings: [
    { id: 'network', order: 10, title: () => t('network'), icon: Globe, component: Networks },
    { id: 'appearance', order: 20, title: () => t('appearance'), icon: Palette, component: Appearance },
    { id: 'diagnostics', order: 90, title: () => t('diagnostics'), icon: Activity, component: Diagnostics },
  ],
} satisfies Feature;
