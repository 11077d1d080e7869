<script setup lang="ts">
import { type Bindings, toggling, useCommands } from '../commands/bindings.ts';
import CommandButton from '../commands/CommandButton.vue';
import { ink } from '../design/ink.ts';
import { deleteStrokes } from './corrections.ts';
import { ready, solution } from './open-drawing.ts';
import { deselect, selectedStrokes } from './selection.ts';
import { byRole, outlining, overlaying } from './sheet-display.ts';
import { cancelTool, takeTool, type Tool, tool, type ToolName, toolName, TOOLS } from './tools.ts';
import { scan, showingScan } from './underlay.ts';

const toolCommands = Object.entries<Tool>(TOOLS).map(([name, { enabled }]) => [
  `tool.${name}`,
  {
    run: () => takeTool(name as ToolName),
    checked: () => toolName.value === name,
    enabled: () => ready.value && (!enabled || enabled()),
  },
]);

useCommands({
  ...(Object.fromEntries(toolCommands) as Bindings),
  'tool.select': { run: () => takeTool(null), checked: () => !tool.value },
  deselect: { run: () => (tool.value ? cancelTool() : deselect()) },
  deleteStrokes: {
    run: () => deleteStrokes(selectedStrokes.value),
    enabled: () => ready.value && selectedStrokes.value.length,
  },
  colourByRole: toggling(byRole),
  outlineViews: toggling(outlining),
  scan: toggling(showingScan, () => scan.value),
  overlay: toggling(overlaying, () => solution.value),
});
</script>

<template>
  <div class="toolbars">
    <div class="palette" role="toolbar" aria-label="Tools">
      <CommandButton command="tool.select" />
      <CommandButton command="tool.line" />
      <CommandButton command="tool.arc" />
      <CommandButton command="tool.circle" />
      <span class="divider" />
      <CommandButton command="tool.move" />
      <CommandButton command="deleteStrokes" />
      <CommandButton command="tool.exclude" />
      <CommandButton command="tool.calibrate" />
    </div>
    <div class="palette" role="toolbar" aria-label="Sheet display">
      <CommandButton command="overlay" text="Overlay" />
      <CommandButton v-if="scan" command="scan" />
      <CommandButton command="colourByRole" />
      <CommandButton command="outlineViews" />
      <span class="divider" />
      <CommandButton command="fitViews" />
      <CommandButton command="fitSheet" />
    </div>
  </div>
  <p v-if="!tool && overlaying && solution" class="palette legend muted">
    <i :style="{ borderColor: ink.projection }" />Solid <i :style="{ borderColor: ink.fault }" />Drawn, not in
    the solid <i class="dotted" :style="{ borderColor: ink.fault }" />In the solid, not drawn
  </p>
</template>

<style scoped>
/* In a narrow pane the second goes under the first. */
.toolbars {
  position: absolute;
  z-index: 2;
  inset: 8px 8px auto;
  display: flex;
  flex-wrap: wrap;
  justify-content: space-between;
  gap: 4px;
  pointer-events: none;
}
.toolbars > .palette {
  position: static;
  pointer-events: auto;
}
.legend i {
  width: 16px;
  border-top: 3px solid;
}
.legend .dotted {
  border-top-style: dotted;
}
</style>
