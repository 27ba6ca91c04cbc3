<script lang="ts">
  let { size = 28 }: { size?: number } = $props();
</script>

<svg viewBox="76 76 360 360" width={size} height={size} aria-hidden="true" stroke-linejoin="round">
  <path d="M256 104 388 180v152l-132 76-132-76V180z" fill="#efb84a" stroke="#efb84a" stroke-width="44" />
  <path
    d="M180 196h152M180 252h84M180 308h28m46 2 30 30 60-72"
    fill="none"
    stroke="#1b2240"
    stroke-width="27"
    stroke-linecap="round"
  />
</svg>
