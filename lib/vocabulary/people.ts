export const GENDERS = ["female", "male"] as const;
export type Gender = (typeof GENDERS)[number];

export const EDUCATION_LEVELS = ["associate", "bachelor", "master", "doctorate"] as const;
export const STAFF_ROLES = ["super_admin", "admin", "support", "finance", "moderator"] as const;
