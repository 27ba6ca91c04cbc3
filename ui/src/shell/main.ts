import '../styles/base.css';
import { install, type Feature } from '$lib/feature';
import { startWindow } from '$lib/shell.svelte';
import Window from './Window.svelte';

install(
  Object.values(import.meta.glob<Feature>('../features/*/feature.ts', { eager: true, import: 'default' })),
);
void startWindow(Window);
