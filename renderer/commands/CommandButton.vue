<script setup lang="ts">
import { computed } from 'vue';
import AppIcon from '../design/AppIcon.vue';
import { isChecked, isEnabled, keysOf, run, titleOf } from './bindings.ts';
import { COMMANDS, type CommandId } from './keymap.ts';

/** A `tool` shows its icon alone, unless it is given a text. */
const { command, look = 'tool' } = defineProps<{
  command: CommandId;
  look?: 'tool' | 'button' | 'button primary';
  text?: string;
  showKeys?: boolean;
}>();

const icon = computed(() => COMMANDS[command].icon);
const tip = computed(() => (keysOf(command) ? `${titleOf(command)} (${keysOf(command)})` : titleOf(command)));
</script>

<template>
  <button
    type="button"
    :class="look"
    :title="tip"
    :aria-label="text ?? titleOf(command)"
    :aria-pressed="isChecked(command)"
    :disabled="!isEnabled(command)"
    @click="run(command)"
  >
    <AppIcon v-if="icon" :name="icon" />
    <template v-if="text || look !== 'tool'">{{ text ?? titleOf(command) }}</template>
    <kbd v-if="showKeys">{{ keysOf(command) }}</kbd>
  </button>
</template>
