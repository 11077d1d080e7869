import { computed, ref, watchEffect } from 'vue';
import { preference } from '../shell/preference.ts';

const system = matchMedia('(prefers-color-scheme: dark)');
const systemIsDark = ref(system.matches);
system.addEventListener('change', ({ matches }) => (systemIsDark.value = matches));

export const theme = preference<'system' | 'light' | 'dark'>('theme', 'system');
export const dark = computed(() => (theme.value === 'system' ? systemIsDark.value : theme.value === 'dark'));

watchEffect(() => (document.documentElement.dataset.theme = dark.value ? 'dark' : 'light'));
