<script setup lang="ts">
import { computed, nextTick, ref } from 'vue';
import AppIcon from '../design/AppIcon.vue';
import ModalDialog from '../design/ModalDialog.vue';
import { isEnabled, keysOf, run } from './bindings.ts';
import { COMMANDS, type CommandId, MENUS } from './keymap.ts';

const emit = defineEmits<{ close: [] }>();
const query = ref('');

/** Without a query it is a card of keys. A search also finds the commands that have none. */
function matches(command: CommandId): boolean {
  const words = query.value.toLowerCase().split(/\s+/).filter(Boolean);
  const { title, keys } = COMMANDS[command];
  return words.length ? words.every((word) => title.toLowerCase().includes(word)) : Boolean(keys?.length);
}

const sections = computed(() =>
  MENUS.map(({ title, groups }) => ({ title, commands: groups.flat().filter(matches) })).filter(
    ({ commands }) => commands.length,
  ),
);
const first = computed(
  () => query.value.trim() && sections.value.flatMap(({ commands }) => commands).find(isEnabled),
);

async function choose(command: CommandId): Promise<void> {
  emit('close');
  await nextTick();
  await run(command);
}
</script>

<template>
  <ModalDialog
    title="Commands and keys"
    :width="1080"
    @close="emit('close')"
    @submit="first && choose(first)"
  >
    <label class="field search">
      <AppIcon name="search" class="muted" />
      <input
        v-model="query"
        autofocus
        aria-label="Find a command"
        placeholder="Find a command, and run it with Enter"
      />
    </label>
    <div class="scroll keys">
      <div class="columns">
        <section v-for="{ title, commands } in sections" :key="title">
          <h3 class="caption">{{ title }}</h3>
          <button
            v-for="command in commands"
            :key="command"
            type="button"
            class="item"
            :class="{ muted: !isEnabled(command) }"
            :aria-current="command === first"
            :aria-disabled="!isEnabled(command)"
            @click="isEnabled(command) && choose(command)"
          >
            <span class="grow clip">{{ COMMANDS[command].title }}</span>
            <kbd v-if="keysOf(command)">{{ keysOf(command) }}</kbd>
          </button>
        </section>
      </div>
      <p v-if="!sections.length" class="muted">No command has that name.</p>
    </div>
  </ModalDialog>
</template>

<style scoped>
.search {
  flex: none;
  height: 30px;
}
.keys {
  height: 545px;
  margin: 0 -8px;
}
.columns {
  columns: 4;
  column-gap: 12px;
}
section {
  break-inside: avoid;
}
h3,
p {
  padding: 8px 8px 2px;
}
.item {
  min-height: 21px;
  padding: 0 8px;
  border-radius: 4px;
}
</style>
