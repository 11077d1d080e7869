<script setup lang="ts">
import AppIcon from '../design/AppIcon.vue';
import VirtualList from '../design/VirtualList.vue';
import { type Cell, hoveredCell, isPinned, setCell, solving } from './workings.ts';

defineProps<{ cells: readonly Cell[] }>();

const [ROW, MOST_ROWS] = [24, 8];
</script>

<template>
  <div
    class="column"
    :style="{ height: `${ROW * Math.min(cells.length, MOST_ROWS + 0.5)}px` }"
    @pointerleave="hoveredCell = null"
  >
    <VirtualList v-slot="{ item, index }" :items="cells" :row-height="ROW" role="group" aria-label="Cells">
      <div class="item" :aria-current="item === hoveredCell" @pointerenter="hoveredCell = item">
        <label class="row grow">
          <input
            type="checkbox"
            :checked="item.material"
            :disabled="solving"
            @click.prevent="setCell(item, !item.material)"
          />
          Cell {{ index + 1 }}
          <span class="muted">{{ item.material ? 'material' : 'empty' }}</span>
        </label>
        <button
          v-if="isPinned(item)"
          class="tool"
          title="Leave it to the solver"
          :aria-label="`Free cell ${index + 1}`"
          @click="setCell(item, null)"
        >
          Yours<AppIcon name="close" :size="12" />
        </button>
      </div>
    </VirtualList>
  </div>
</template>

<style scoped>
.item {
  min-height: 0;
  padding-right: 6px;
}
.tool {
  gap: 3px;
  height: 22px;
}
</style>
