<!-- The mark's hexagon, spreading like ripples behind the welcome and lock screens. -->
<script lang="ts">
  let { from = 1 }: { from?: number } = $props();
</script>

<svg viewBox="-600 -600 1200 1200" aria-hidden="true">
  {#each [1, 1.7, 2.4, 3.2, 4.1, 5.1].filter((scale) => scale >= from) as scale (scale)}
    <path
      d="M-12-93q12-7 24 0l62.5 36q12 7 12 21v72q0 14-12 21L12 93q-12 7-24 0l-62.5-36q-12-7-12-21v-72q0-14 12-21z"
      transform="scale({scale})"
      opacity={0.34 / scale}
    />
  {/each}
</svg>

<style>
  svg {
    position: absolute;
    top: 50%;
    left: 50%;
    z-index: -1;
    width: 1200px;
    margin: -600px;
    pointer-events: none;
  }
  path {
    fill: none;
    stroke: var(--accent);
    vector-effect: non-scaling-stroke;
  }
</style>
