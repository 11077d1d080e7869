<script setup lang="ts">
import type { Sheet } from '../../core/sheet/sheet.ts';
import ChoiceField from '../design/ChoiceField.vue';
import PanelSection from '../design/PanelSection.vue';
import { apply } from '../drawing/corrections.ts';
import { verdict } from '../drawing/open-drawing.ts';

defineProps<{ sheet: Sheet }>();

const RECONSTRUCTORS = [
  ['shaft', 'A shaft'],
  ['multiview', 'Several views'],
] as const;
</script>

<template>
  <div class="scroll grow">
    <PanelSection title="Reconstructor">
      <div class="fields">
        <span>Read as</span>
        <ChoiceField
          label="Read as"
          blank="Neither fits"
          :value="verdict?.reconstructor ?? undefined"
          :choices="RECONSTRUCTORS"
          :commit="(reconstructor) => apply({ kind: 'reconstructor', reconstructor })"
        />
      </div>
    </PanelSection>
  </div>
</template>
