<script setup lang="ts">
import { watchEffect } from 'vue';
import AnnotateScreen from './annotate/AnnotateScreen.vue';
import ArchiveScreen from './archive/ArchiveScreen.vue';
import { useCommands } from './commands/bindings.ts';
import KeymapDialog from './commands/KeymapDialog.vue';
import { useNativeMenus } from './commands/native-menus.ts';
import AppIcon from './design/AppIcon.vue';
import EmptyState from './design/EmptyState.vue';
import DrawingScreen from './drawing/DrawingScreen.vue';
import OutcomeDialog from './saving/OutcomeDialog.vue';
import SaveDialog from './saving/SaveDialog.vue';
import { outcome, proposal, SAVING_COMMANDS } from './saving/saving.ts';
import { SHELL_COMMANDS, showingKeymap } from './shell/navigation.ts';
import NoticeStack from './shell/NoticeStack.vue';
import { service } from './shell/service.ts';
import { disconnection, project, screen, version } from './shell/session.ts';
import StatusBar from './shell/StatusBar.vue';
import TitleBar from './shell/TitleBar.vue';
import DropZone from './start/DropZone.vue';
import { followProject, opening, PROJECT_COMMANDS } from './start/opening.ts';
import { picking } from './start/picker.ts';
import PlacePicker from './start/PlacePicker.vue';
import StartScreen from './start/StartScreen.vue';
import { MODEL_COMMANDS } from './training/models.ts';
import ModelsScreen from './training/ModelsScreen.vue';

const SCREEN_COMPONENTS = {
  archive: ArchiveScreen,
  drawing: DrawingScreen,
  annotate: AnnotateScreen,
  models: ModelsScreen,
};

followProject();
useCommands({ ...SHELL_COMMANDS, ...PROJECT_COMMANDS, ...SAVING_COMMANDS, ...MODEL_COMMANDS });
if (service.desktop) useNativeMenus(service.desktop);
watchEffect(() => (document.title = project.value ? `${project.value.name} – Orthosolid` : 'Orthosolid'));
</script>

<template>
  <div class="shell column">
    <TitleBar />
    <p v-if="disconnection && version" class="notice" data-tone="bad" role="alert">
      <AppIcon name="failed" />{{ disconnection }} All that you confirmed is stored.
    </p>
    <main class="column grow">
      <EmptyState
        v-if="!version && disconnection"
        role="alert"
        icon="failed"
        tone="bad"
        title="Orthosolid cannot be reached"
        :text="disconnection"
      />
      <EmptyState v-else-if="opening" icon="busy" :title="`Opening ${opening}`" />
      <component :is="SCREEN_COMPONENTS[screen]" v-else-if="project" :key="project.path" />
      <StartScreen v-else-if="version" />
    </main>
    <StatusBar />
    <NoticeStack />
    <DropZone />
    <KeymapDialog v-if="showingKeymap" @close="showingKeymap = false" />
    <SaveDialog v-if="proposal" :drawings="proposal" />
    <OutcomeDialog v-if="outcome" :outcome="outcome" @close="outcome = null" />
    <PlacePicker v-if="picking" :picking="picking" />
  </div>
</template>

<style scoped>
.shell {
  height: 100%;
}
.notice {
  border-width: 0 0 1px;
  border-radius: 0;
}
</style>
