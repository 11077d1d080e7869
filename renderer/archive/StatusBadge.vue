<script setup lang="ts">
import AppIcon from '../design/AppIcon.vue';
import { type RowStatus, STATUS_STYLES } from './status.ts';

defineProps<{ status: RowStatus }>();
</script>

<template>
  <span
    class="badge row toned"
    :data-tone="STATUS_STYLES[status].tone"
    :title="STATUS_STYLES[status].meaning"
  >
    <AppIcon :name="STATUS_STYLES[status].icon" :size="14" />{{ STATUS_STYLES[status].title }}
  </span>
</template>

<style scoped>
.badge {
  flex: none;
  gap: 5px;
  font-weight: 550;
  white-space: nowrap;
}
.badge[data-tone='plain'] {
  color: var(--muted);
  font-weight: 400;
}
</style>
