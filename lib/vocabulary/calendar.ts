export const HOLIDAY_TYPES = ["official", "religious", "national"] as const;
