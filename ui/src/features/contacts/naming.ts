// The dialogs that add and change a contact.

import { call } from '$lib/backend';
import type { Contact } from '$lib/bindings';
import { t as common } from '$lib/text';
import type { Naming } from '../accounts/NameDialog.svelte';
import { t } from './text';

const dialog = (replaces: string | null) => ({
  verb: common('save'),
  nameRequired: true,
  save: (name: string, address: string) => call('save_contact', { name, address, replaces }),
});

export const newContact = (address: string | null): Naming => ({
  title: t('add.title'),
  address,
  ...dialog(null),
});

export const editContact = (contact: Contact): Naming => ({
  title: t('edit.title'),
  ...contact,
  ...dialog(contact.address),
});
