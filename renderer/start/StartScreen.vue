<script setup lang="ts">
import { isEnabled, keysOf, run } from '../commands/bindings.ts';
import { COMMANDS } from '../commands/keymap.ts';
import AppIcon from '../design/AppIcon.vue';
import { service } from '../shell/service.ts';
import { recent, refreshSession } from '../shell/session.ts';
import { openPath } from './opening.ts';
import StartFigure from './StartFigure.vue';

const WAYS = [
  ['openFolder', 'Its drawings become a project'],
  ['openFile', 'Or drop one anywhere on this window'],
  ['openExamples', 'A few drawings of our own, converted'],
] as const;

async function forget(path: string): Promise<void> {
  await service.call('forgetRecent', path);
  await refreshSession();
}
</script>

<template>
  <div class="start scroll grow">
    <div class="middle">
      <StartFigure />
      <h1>From drawings to exact solids</h1>
      <p class="muted lead">
        Each solid is laid back over its drawing and compared with it, so you know which ones are safe.
      </p>
      <div class="halves">
        <section aria-label="Start">
          <h2 class="caption">Start</h2>
          <button
            v-for="[command, note] in WAYS"
            :key="command"
            class="item way"
            :class="{ offered: command === (recent.length ? 'openFolder' : 'openExamples') }"
            :disabled="!isEnabled(command)"
            @click="run(command)"
          >
            <AppIcon :name="COMMANDS[command].icon!" :size="20" />
            <span class="grow">
              <b>{{ COMMANDS[command].title }}</b>
              <span class="muted clip">{{ note }}</span>
            </span>
            <kbd v-if="command === 'openFolder'">{{ keysOf(command) }}</kbd>
          </button>
        </section>
        <section aria-label="Recent projects">
          <h2 class="caption">Recent</h2>
          <p v-if="!recent.length" class="muted none">Projects that you open are listed here.</p>
          <div v-for="{ path, name, exists } in recent.slice(0, 6)" :key="path" class="recent">
            <button class="item" :title="path" :disabled="!exists" @click="openPath(path)">
              <span class="grow">
                <b class="clip">{{ name }}</b>
                <span class="muted clip">{{ exists ? path : `Not found: ${path}` }}</span>
              </span>
            </button>
            <button
              class="tool"
              title="Remove from this list"
              :aria-label="`Remove ${name} from this list`"
              @click="forget(path)"
            >
              <AppIcon name="close" :size="13" />
            </button>
          </div>
        </section>
      </div>
    </div>
  </div>
</template>

<style scoped>
.start {
  display: grid;
  padding: 24px 24px 6vh;
}
.middle {
  width: min(700px, 100%);
  margin: auto;
}
h1 {
  margin-top: 18px;
  font-size: 24px;
  line-height: 34px;
  letter-spacing: -0.02em;
}
.lead {
  font-size: 13.5px;
}
.halves {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 32px;
  margin-top: 26px;
}
h2 {
  margin-bottom: 8px;
}
.grow > * {
  display: block;
}
b {
  font-weight: 550;
}
.way {
  gap: 12px;
  height: 54px;
  margin-bottom: 6px;
  border: 1px solid var(--rule);
  border-radius: 7px;
  background: var(--raised);
}
.way > svg {
  color: var(--muted);
}
.offered {
  border-color: var(--accent);
}
.offered > svg {
  color: var(--accent);
}
.none {
  display: grid;
  place-items: center;
  height: 174px;
  border: 1px dashed var(--rule-strong);
  border-radius: 7px;
}
.recent {
  position: relative;
  margin: 0 -8px;
}
.recent .item {
  height: 44px;
  padding: 0 36px 0 8px;
  border-radius: var(--radius);
}
.recent .tool {
  position: absolute;
  top: 9px;
  right: 6px;
}
.recent:not(:hover, :focus-within) .tool {
  opacity: 0;
}
</style>
