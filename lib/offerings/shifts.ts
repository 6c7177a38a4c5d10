/** The parts of a day that a nurse can mark as usual. The night runs into the next morning. */
export const SHIFTS = {
  morning: ["08:00", "14:00"],
  afternoon: ["14:00", "20:00"],
  night: ["20:00", "08:00"],
} as const;
export type Shift = keyof typeof SHIFTS;
export const SHIFT_NAMES = Object.keys(SHIFTS) as Shift[];
