import { ref } from 'vue';

/** Each alphabet of the font is loaded when it is first needed, and a canvas does not repaint for it by itself. */
export const fontsLoaded = ref(0);

document.fonts.addEventListener('loadingdone', () => fontsLoaded.value++);
