/** The ways to a list, which both the empty screen and the review offer. */
export interface Sources {
  choose(): void;
  paste(): void;
  reuse(batch: number): void;
  template(): void;
}
