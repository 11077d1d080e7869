<script setup lang="ts">
import { computed } from 'vue';
import CommandButton from '../commands/CommandButton.vue';
import AppIcon from '../design/AppIcon.vue';
import EmptyState from '../design/EmptyState.vue';
import VirtualList from '../design/VirtualList.vue';
import { describe } from './corrections.ts';
import { page, rebuilding, withdraw } from './open-drawing.ts';

const corrections = computed(() => page.value?.corrections ?? []);
</script>

<template>
  <EmptyState
    v-if="!corrections.length"
    icon="pencil"
    title="No corrections"
    text="Yours are kept with the project. The drawing’s file is never changed."
  />
  <template v-else>
    <VirtualList
      v-slot="{ item, index }"
      :items="corrections"
      :row-height="26"
      role="list"
      aria-label="Corrections"
    >
      <div class="item" role="listitem">
        <span class="grow clip" :title="describe(item)">{{ describe(item) }}</span>
        <button
          class="tool"
          title="Take this back"
          aria-label="Take this back"
          :disabled="rebuilding > 0"
          @click="withdraw(index)"
        >
          <AppIcon name="close" :size="13" />
        </button>
      </div>
    </VirtualList>
    <div class="remark"><CommandButton command="revert" look="button" /></div>
  </template>
</template>

<style scoped>
.item {
  padding-right: 6px;
}
</style>
