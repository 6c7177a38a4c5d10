export const GENDERS = ["female", "male"] as const;
export type Gender = (typeof GENDERS)[number];

export const EDUCATION_LEVELS = ["associate", "bachelor", "master", "doctorate"] as const;
export const STAFF_ROLES = ["super_admin", "admin", "support", "finance", "moderator"] as const;

/** For one step of her verification. */
export const MAX_DOCUMENTS = 4;

export const MAX_YEARS_OF_EXPERIENCE = 50;
