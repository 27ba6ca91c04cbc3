import Users from '@lucide/svelte/icons/users';
import type { Feature } from '$lib/feature';
import Contacts from './Contacts.svelte';
import { t } from './text';

export default {
  routes: [{ name: 'contacts', screen: Contacts, nav: { order: 410, label: () => t('title'), icon: Users } }],
} satisfies Feature;
