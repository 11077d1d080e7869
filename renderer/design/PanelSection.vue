<script setup lang="ts">
defineProps<{ title: string; count?: number }>();
</script>

<template>
  <section :aria-label="title">
    <header class="row">
      <h3 class="caption clip">{{ title }}</h3>
      <span v-if="count !== undefined" class="count figure">{{ count }}</span>
      <span class="grow" />
      <slot name="actions" />
    </header>
    <slot />
  </section>
</template>

<style scoped>
section {
  padding-bottom: 4px;
}
section + section {
  border-top: 1px solid var(--rule);
}
header {
  flex: none;
  height: 32px;
  padding: 2px 6px 0 12px;
}
.count {
  color: var(--faint);
  font-size: 11px;
}
</style>
