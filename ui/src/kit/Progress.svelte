<script lang="ts">
  interface Props {
    label: string;
    value: number;
    total: number;
    /** Drawn after the done part: what is under way, and what went wrong. */
    active?: number;
    failed?: number;
  }
  let { label, value, total, active = 0, failed = 0 }: Props = $props();
  const share = (part: number) => `${total > 0 ? (100 * part) / total : 0}%`;
</script>

<div role="progressbar" aria-label={label} aria-valuemin={0} aria-valuemax={total} aria-valuenow={value}>
  <span class="done" style:width={share(value)}></span>
  <span class="active" style:width={share(active)}></span>
  <span class="failed" style:width={share(failed)}></span>
</div>

<style>
  div {
    display: flex;
    flex: none;
    height: 8px;
    overflow: hidden;
    border-radius: 4px;
    background: var(--line);
  }
  .done {
    background: var(--good-fill);
  }
  .active {
    background: var(--info-fill);
  }
  .failed {
    background: var(--accent);
  }
</style>
