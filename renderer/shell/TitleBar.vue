<script setup lang="ts">
import { isEnabled, keysOf, run } from '../commands/bindings.ts';
import CommandButton from '../commands/CommandButton.vue';
import CommandMenu from '../commands/CommandMenu.vue';
import { COMMANDS, MENUS } from '../commands/keymap.ts';
import AppIcon from '../design/AppIcon.vue';
import mark from '../design/mark.svg';
import { service } from './service.ts';
import { project, screen, SCREENS } from './session.ts';
</script>

<template>
  <header>
    <div class="row side">
      <img :src="mark" alt="Orthosolid" width="18" height="18" />
      <b v-if="service.desktop">Orthosolid</b>
      <div v-else class="menus" role="menubar">
        <CommandMenu v-for="{ title, groups } in MENUS" :key="title" :label="title" :groups="groups" />
      </div>
    </div>
    <nav class="row" aria-label="Screens">
      <button
        v-for="name in project ? SCREENS : []"
        :key="name"
        class="tool"
        :title="keysOf(`go.${name}`)"
        :aria-current="screen === name"
        :disabled="!isEnabled(`go.${name}`)"
        @click="run(`go.${name}`)"
      >
        <AppIcon :name="COMMANDS[`go.${name}`].icon!" />{{ COMMANDS[`go.${name}`].title }}
      </button>
    </nav>
    <div class="row side end">
      <span v-if="project" class="row muted name" :title="project.path">
        <AppIcon :name="project.kind" :size="14" /><span class="clip">{{ project.name }}</span>
      </span>
      <CommandMenu label="Theme" :groups="[['theme.system', 'theme.light', 'theme.dark']]"
        ><AppIcon name="theme"
      /></CommandMenu>
      <CommandButton command="keymap" />
    </div>
  </header>
</template>

<style scoped>
header {
  display: grid;
  flex: 0 0 38px;
  grid-template-columns: minmax(max-content, 1fr) auto minmax(70px, 1fr);
  align-items: center;
  gap: 12px;
  padding: 0 8px 0 12px;
  border-bottom: 1px solid var(--rule);
  background: var(--chrome);
}
b {
  font-weight: 600;
}
.menus {
  display: flex;
}
.menus > :deep(.tool) {
  padding: 0 8px;
}
nav,
.end {
  gap: 2px;
}
nav .tool {
  padding: 0 11px 0 9px;
  font-weight: 500;
}
nav .tool[aria-current='true'] {
  background: var(--raised);
  box-shadow: 0 0 0 1px var(--rule-strong);
  color: var(--text);
}
[aria-current='true'] > svg {
  color: var(--accent);
}
.end {
  justify-content: flex-end;
}
.name {
  margin-right: 10px;
}
</style>
