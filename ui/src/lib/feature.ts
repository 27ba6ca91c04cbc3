// What a folder in features/ adds to the wallet window, as the default export of its feature.ts.

import type { Component } from 'svelte';
import type { Params } from './router.svelte';

export type Icon = Component<{ size?: number; strokeWidth?: number }>;

export interface Route {
  name: string;
  screen: Component<{ params: Params }> | Component<Record<string, never>>;
  /** An entry in the sidebar. */
  nav?: { order: number; label: () => string; icon: Icon };
}

/** A component that takes no properties, shown among others by rising `order`. */
export interface Part {
  order: number;
  component: Component<Record<string, never>>;
}

export interface Feature {
  routes?: Route[];
  /** Above the sidebar's entries. */
  sidebar?: Part[];
  /** Above every screen: reminders and warnings. */
  banners?: Part[];
  /** Cards below the Overview's balance. */
  overview?: (Part & { width?: 'half' | 'full' })[];
  /** Sections of the Settings screen. */
  settings?: (Part & { id: string; title: () => string; icon: Icon })[];
  /** Tabs of the Tools screen. */
  tools?: (Part & { id: string; title: () => string })[];
  /** Further ways to begin, on the welcome screen. An `order` below 0 comes before Import. */
  welcome?: Part[];
  /** Above the welcome screen's heading. */
  welcomeNotices?: Part[];
}

let features: Feature[] = [];

export function install(found: Feature[]): void {
  features = found;
}

export const routes = (): Route[] => features.flatMap((feature) => feature.routes ?? []);

/** What all features put in one place, in order. Call it in a component, not while modules load. */
export function parts<Place extends Exclude<keyof Feature, 'routes'>>(place: Place) {
  const all = features.flatMap((feature): Part[] => feature[place] ?? []);
  return all.sort((a, b) => a.order - b.order) as NonNullable<Feature[Place]>;
}
