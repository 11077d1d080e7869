<script setup lang="ts">
import { computed } from 'vue';
import { sum } from '../../core/geometry/statistics.ts';
import type { Score } from '../../electron/service/api.ts';
import { counted, formatShare, nameOfKind } from '../design/wording.ts';

/** `shown` lists the indices of the labels that occur in either matrix, so that the two can be compared. */
const { score } = defineProps<{
  title: string;
  note: string;
  /** What was labelled. */
  noun: string;
  score: Score;
  labels: readonly string[];
  shown: readonly number[];
}>();

const wrong = computed(() => sum([...score.confusion.entries()], ([i, row]) => sum(row, Number) - row[i]));

function shading(given: number, predicted: number): Record<string, string> {
  const count = score.confusion[given][predicted];
  const strength = count ? 14 + (30 * count) / sum(score.confusion[given], Number) : 0;
  return {
    background: `color-mix(in srgb, var(${given === predicted ? '--good' : '--bad'}) ${strength}%, transparent)`,
  };
}
</script>

<template>
  <section class="card" :aria-label="title">
    <h3 class="caption">{{ title }}</h3>
    <p class="headline">
      <b class="figure">{{ formatShare(score.accuracy, 1) }}</b>
      <span class="muted">{{ note }}, {{ counted(wrong, noun) }} wrong</span>
    </p>
    <table class="figure" aria-label="Confusion matrix">
      <tbody>
        <tr>
          <td class="axes">Given ↓<br />Predicted →</td>
          <th v-for="i in shown" :key="i" scope="col">
            <span>{{ nameOfKind(labels[i]) }}</span>
          </th>
        </tr>
        <tr v-for="given in shown" :key="given">
          <th scope="row">{{ nameOfKind(labels[given]) }}</th>
          <td
            v-for="predicted in shown"
            :key="predicted"
            :class="{ diagonal: given === predicted }"
            :style="shading(given, predicted)"
          >
            {{ score.confusion[given][predicted] || '' }}
          </td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
.headline {
  margin: 2px 0 8px;
}
b {
  margin-right: 8px;
  font-size: 24px;
  line-height: 30px;
  font-weight: 600;
  letter-spacing: -0.02em;
}
table {
  width: 100%;
  border-collapse: collapse;
  font-size: 11px;
  table-layout: fixed;
}
th {
  color: var(--muted);
  font-weight: 400;
}
[scope='col'] {
  padding-bottom: 5px;
  vertical-align: bottom;
}
[scope='col'] span {
  display: inline-block;
  rotate: 180deg;
  writing-mode: vertical-rl;
}
[scope='row'],
td.axes {
  padding-right: 8px;
  text-align: right;
}
td {
  height: 22px;
  border: 1px solid var(--rule);
  text-align: center;
}
td.axes {
  width: 80px;
  padding-bottom: 5px;
  border: 0;
  color: var(--faint);
  font-size: 10.5px;
  vertical-align: bottom;
}
.diagonal {
  font-weight: 600;
}
</style>
