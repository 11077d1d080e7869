<script setup lang="ts">
import AppIcon from './AppIcon.vue';
import type { IconName } from './icons.ts';

defineProps<{ icon: IconName; title: string; text?: string; tone?: string }>();
</script>

<template>
  <div class="empty column grow" :data-tone="tone ?? 'plain'">
    <AppIcon class="toned" :name="icon" :size="28" />
    <h2>{{ title }}</h2>
    <p v-if="text" class="muted prose">{{ text }}</p>
    <div v-if="$slots.default" class="row"><slot /></div>
  </div>
</template>

<style scoped>
.empty {
  align-items: center;
  justify-content: center;
  gap: 4px;
  padding: 16px 24px;
  overflow: hidden;
  text-align: center;
}
h2 {
  margin-top: 6px;
  font-size: 13.5px;
}
p {
  max-width: 440px;
  text-wrap: balance;
}
.row {
  margin-top: 10px;
}
</style>
