<!-- The mark's hexagon, spreading like ripples behind the welcome and lock screens. -->
<svg viewBox="-600 -600 1200 1200" aria-hidden="true">
  {#each [1, 1.6, 2.3, 3.1, 4, 5] as scale (scale)}
    <path
      d="M-12-93q12-7 24 0l62.5 36q12 7 12 21v72q0 14-12 21L12 93q-12 7-24 0l-62.5-36q-12-7-12-21v-72q0-14 12-21z"
      transform="scale({scale})"
      opacity={0.26 / scale}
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
