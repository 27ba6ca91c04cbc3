import '../styles/base.css';
import { startWindow } from '$lib/shell.svelte';
import Window from './Window.svelte';

void startWindow(Window);
