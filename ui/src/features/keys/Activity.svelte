<!-- Shows nothing. It tells Rust, which keeps the idle time, that the user is there. -->
<script lang="ts">
  import { call } from '$lib/backend';

  const PAUSE = 1000;
  let told = -PAUSE;

  function note({ timeStamp }: Event) {
    if (timeStamp - told < PAUSE) return;
    told = timeStamp;
    void call('note_activity');
  }
</script>

<svelte:window
  onpointermovecapture={note}
  onpointerdowncapture={note}
  onkeydowncapture={note}
  onwheelcapture={note}
/>
