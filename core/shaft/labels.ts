/** What a loop of the main view can be. Names are stored with users' labels and models: add, but never rename. */
export const LABELS = [
  { name: 'od', title: 'Diameter', hint: 'A cylindrical step of the shaft' },
  { name: 'keyway', title: 'Keyway', hint: 'Seen from above, or from the side in a broken-out section' },
  { name: 'hole', title: 'Cross hole', hint: 'Across the axis: seen end-on, by hidden lines, or cut open' },
  { name: 'chamfer', title: 'Chamfer', hint: 'A short cone that breaks an edge' },
  { name: 'groove', title: 'Groove', hint: 'A ring groove, an undercut, or a recess in an end face' },
  { name: 'taper', title: 'Taper', hint: 'A conical step' },
  { name: 'thread', title: 'Thread', hint: 'A step with thin root lines' },
  { name: 'flat', title: 'Flat', hint: 'A milled face, or one side of a square' },
  { name: 'bore', title: 'Bore', hint: 'Along the axis or beside it, centre holes included' },
  { name: 'gear', title: 'Teeth', hint: 'Gear or spline teeth' },
  { name: 'fillet', title: 'Fillet', hint: 'A round that has a loop of its own' },
  { name: 'none', title: 'No feature', hint: 'A hatched patch or a symbol, which shapes nothing' },
] as const;

export type Label = (typeof LABELS)[number]['name'];
