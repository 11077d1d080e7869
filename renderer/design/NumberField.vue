<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { formatNumber, parseNumber } from './wording.ts';

const {
  value,
  format = formatNumber,
  parse = parseNumber,
  commit,
} = defineProps<{
  value: number;
  label: string;
  unit?: string;
  format?: (value: number) => string;
  parse?: (text: string) => number | null;
  /** Takes a new value. The field shows `value` again when that is over, whatever came of it. */
  commit: (value: number) => Promise<unknown>;
}>();

const shown = computed(() => format(value));
const text = ref(shown.value);
const typed = computed(() => parse(text.value));
watch(shown, revert);

function revert(): void {
  text.value = shown.value;
}

async function finish(): Promise<void> {
  const sent = text.value;
  if (typed.value !== null && typed.value !== parse(shown.value)) await commit(typed.value);
  if (text.value === sent) revert();
}

const leave = (event: Event): void => (event.target as HTMLElement).blur();
</script>

<template>
  <label class="field">
    <input
      v-model="text"
      class="figure"
      inputmode="decimal"
      :aria-label="label"
      :aria-invalid="typed === null"
      @focus="($event.target as HTMLInputElement).select()"
      @blur="finish"
      @keydown.enter="typed !== null && leave($event)"
      @keydown.esc="(revert(), leave($event))"
    />
    <span v-if="unit" class="unit muted">{{ unit }}</span>
  </label>
</template>

<style scoped>
input {
  text-align: right;
}
.unit {
  flex: none;
  width: 22px;
  font-size: 11px;
}
</style>
