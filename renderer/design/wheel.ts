/** How many times closer a turn of the wheel goes. A pinch on a touchpad comes with Control held, in small steps. */
export const wheelFactor = ({ deltaY, deltaMode, ctrlKey }: WheelEvent): number =>
  Math.exp((-deltaY * (deltaMode ? 30 : ctrlKey && Math.abs(deltaY) < 40 ? 6 : 1)) / 500);
