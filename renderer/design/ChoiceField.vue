<script setup lang="ts" generic="Value extends string | number">
const { value, choices, commit } = defineProps<{
  label: string;
  value: Value | undefined;
  choices: readonly (readonly [value: Value, title: string])[];
  /** Shown while the value is none of the choices. */
  blank?: string;
  /** Takes a new value. The field shows `value` again when that is over, whatever came of it. */
  commit: (value: Value) => unknown;
}>();

const index = (): number => choices.findIndex(([other]) => other === value);

async function choose({ target }: Event): Promise<void> {
  const select = target as HTMLSelectElement;
  // With the keys back in hand, the next one can undo this.
  select.blur();
  await commit(choices[Number(select.value)][0]);
  select.value = String(index());
}
</script>

<template>
  <select :aria-label="label" :value="index()" @change="choose">
    <option v-if="index() < 0" :value="-1" disabled>{{ blank }}</option>
    <option v-for="([, title], i) in choices" :key="i" :value="i">{{ title }}</option>
  </select>
</template>
