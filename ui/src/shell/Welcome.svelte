<script lang="ts">
  import CheckCheck from '@lucide/svelte/icons/check-check';
  import CircleHelp from '@lucide/svelte/icons/circle-question-mark';
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import Import from '@lucide/svelte/icons/import';
  import KeyRound from '@lucide/svelte/icons/key-round';
  import Plus from '@lucide/svelte/icons/plus';
  import Waypoints from '@lucide/svelte/icons/waypoints';
  import { Button, Choice, ErrorNotice, LanguageSelect, Logo } from '$kit';
  import { action } from '$lib/async.svelte';
  import { call } from '$lib/backend';
  import { parts } from '$lib/feature';
  import { shell } from '$lib/shell.svelte';
  import { t } from '$lib/text';
  import { openManual } from './Help.svelte';
  import Rings from './Rings.svelte';

  const promises = [
    ['once', CheckCheck],
    ['direct', Waypoints],
    ['keys', KeyRound],
  ] as const;
  const further = parts('welcome');
  const begin = action((command: 'begin_create' | 'begin_import' | 'begin_rehearsal') => call(command));
  const speak = action((language: string | null) => call('set_language', { language }));
</script>

<main>
  <section class="night stack">
    <p class="row brand"><span class="mark"><Rings from={1.7} /><Logo size={44} /></span>Purser</p>
    <p class="claim">{t('welcome.claim')}</p>
    <ul class="stack">
      {#each promises as [key, Glyph] (key)}
        <li><span><Glyph size={18} /></span>{t(`welcome.${key}`)}</li>
      {/each}
    </ul>
  </section>
  <section class="begin">
    <div class="row end">
      <Button kind="quiet" icon={CircleHelp} onclick={openManual}>{t('native.menu.manual')}</Button>
      <LanguageSelect onchange={speak.run} />
    </div>
    <div class="ways stack">
      {#each parts('welcomeNotices') as part (part)}<part.component />{/each}
      <header>
        <h1>{t('welcome.title')}</h1>
        <p class="muted">{t('welcome.text')}</p>
      </header>
      <Choice
        primary
        icon={Plus}
        title={t('welcome.create')}
        text={t('welcome.createText')}
        onclick={() => begin.run('begin_create')}
      />
      {#each further.filter(({ order }) => order < 0) as part (part)}<part.component />{/each}
      <Choice
        icon={Import}
        title={t('welcome.import')}
        text={t('welcome.importText')}
        onclick={() => begin.run('begin_import')}
      />
      {#each further.filter(({ order }) => order >= 0) as part (part)}<part.component />{/each}
      {#if shell().network !== 'practice'}
        <Choice
          icon={FlaskConical}
          title={t('welcome.rehearse')}
          text={t('welcome.rehearseText')}
          onclick={() => begin.run('begin_rehearsal')}
        />
      {/if}
      <ErrorNotice error={begin.error ?? speak.error} />
      <p class="small muted">{t('welcome.offline')}</p>
    </div>
  </section>
</main>

<style>
  main {
    display: grid;
    grid-template-columns: minmax(380px, 5fr) 6fr;
  }
  .night {
    gap: var(--s5);
    padding: var(--s7);
    overflow: hidden;
    isolation: isolate;
  }
  .brand {
    gap: var(--s3);
    margin-bottom: auto;
    font: 560 26px var(--font-display);
  }
  .mark {
    position: relative;
    display: flex;
  }
  .claim {
    max-width: 11em;
    font: 480 clamp(28px, 3.2vw, 42px) / 1.15 var(--font-display);
    letter-spacing: -0.015em;
  }
  ul {
    gap: var(--s3);
    max-width: 420px;
    padding: 0;
    color: var(--muted);
  }
  li {
    display: flex;
    gap: var(--s3);
  }
  li span {
    padding-top: 1px;
    color: var(--accent);
  }
  .begin {
    display: flex;
    flex-direction: column;
    gap: var(--s2);
    padding: var(--s4) var(--s5);
    overflow-y: auto;
  }
  .ways {
    gap: var(--s3);
    width: 100%;
    max-width: 420px;
    margin: auto;
  }
  header {
    margin-bottom: var(--s3);
  }
  h1 {
    margin-bottom: var(--s1);
    font-size: 28px;
  }
</style>
