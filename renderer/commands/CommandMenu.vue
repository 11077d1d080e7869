<script setup lang="ts">
import { nextTick, ref, useId, useTemplateRef } from 'vue';
import AppIcon from '../design/AppIcon.vue';
import { isChecked, isEnabled, keysOf, run, titleOf } from './bindings.ts';
import type { CommandId } from './keymap.ts';

const { label, look = 'tool' } = defineProps<{
  label: string;
  groups: readonly (readonly CommandId[])[];
  look?: string;
}>();

const id = useId();
const menu = useTemplateRef('menu');
const opener = useTemplateRef('opener');
const open = ref(false);
const place = ref({});

async function toggle({ newState }: ToggleEvent): Promise<void> {
  open.value = newState === 'open';
  if (!open.value || !opener.value) return;
  const { left, right, bottom } = opener.value.getBoundingClientRect();
  const side = left < innerWidth / 2 ? { left: `${left}px` } : { right: `${innerWidth - right}px` };
  place.value = { top: `${bottom + 3}px`, maxHeight: `${innerHeight - bottom - 12}px`, ...side };
  await nextTick();
  requestAnimationFrame(() => menu.value?.focus());
}

/** Along a menu bar, the open menu follows the pointer. */
function follow(): void {
  if (!open.value && opener.value?.closest('[role=menubar]')?.querySelector(':popover-open'))
    menu.value?.showPopover();
}

function step(by: 1 | -1): void {
  const items = [...(menu.value?.querySelectorAll<HTMLElement>('button:enabled') ?? [])];
  const now = items.indexOf(document.activeElement as HTMLElement);
  items.at(now < 0 ? Math.min(0, by) : (now + by) % items.length)?.focus();
}

function choose(command: CommandId): void {
  menu.value?.hidePopover();
  void run(command);
}
</script>

<template>
  <button
    ref="opener"
    type="button"
    :class="[look, { open }]"
    :popovertarget="id"
    :aria-label="label"
    aria-haspopup="menu"
    @pointerenter="follow"
  >
    <slot>{{ label }}</slot>
  </button>
  <div
    :id="id"
    ref="menu"
    popover
    role="menu"
    tabindex="-1"
    :aria-label="label"
    :style="place"
    @beforetoggle="toggle"
    @keydown.down.prevent="step(1)"
    @keydown.up.prevent="step(-1)"
  >
    <div v-for="group in open ? groups : []" :key="group[0]" role="group">
      <button
        v-for="command in group"
        :key="command"
        type="button"
        class="item"
        :role="isChecked(command) === undefined ? 'menuitem' : 'menuitemcheckbox'"
        :aria-label="titleOf(command)"
        :aria-checked="isChecked(command)"
        :disabled="!isEnabled(command)"
        @click="choose(command)"
      >
        <AppIcon name="tick" :size="13" :class="{ blank: !isChecked(command) }" />
        <span class="grow title clip">{{ titleOf(command) }}</span>
        <span class="keys muted">{{ keysOf(command) }}</span>
      </button>
    </div>
  </div>
</template>

<style scoped>
.tool.open {
  background: var(--hover);
  color: var(--text);
}
[popover] {
  inset: auto;
  min-width: 200px;
  max-width: 420px;
  padding: 0 4px;
  border: 0;
  border-radius: 7px;
  outline: 0;
  background: var(--raised);
  box-shadow: var(--shadow);
  color: var(--text);
}
[role='group'] {
  padding: 4px 0;
}
[role='group'] + [role='group'] {
  border-top: 1px solid var(--rule);
}
.item {
  padding: 0 10px 0 6px;
  border-radius: 4px;
}
.title {
  flex-basis: auto;
}
.blank {
  visibility: hidden;
}
.keys {
  margin-left: 20px;
  font-size: 11.5px;
}
</style>
