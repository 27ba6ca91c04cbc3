import { catalogue } from '$lib/i18n.svelte';
import en from './messages/en.json';

export const t = catalogue('erase', en);
