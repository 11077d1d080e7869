import { computed } from 'vue';
import type { Problem } from '../../core/problem.ts';
import { sheet, solution, verdict } from './open-drawing.ts';

const distinct = (all: readonly Problem[]): Problem[] => [
  ...new Map(all.map((problem) => [`${problem.message} ${problem.at}`, problem])).values(),
];

/** What keeps the shown solid from being verified, numbered as its pins are. */
export const problems = computed(() =>
  distinct([...(verdict.value?.problems ?? []), ...(solution.value?.check.disagreements ?? [])]),
);

export const assumptions = computed(() => distinct(solution.value?.assumptions ?? []));

export const repairs = computed(() => distinct(sheet.value?.repairs ?? []));
