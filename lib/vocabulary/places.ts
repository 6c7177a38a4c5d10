/** The sort order of every city but the largest, which come before it. */
export const ORDINARY_CITY = 100;

export type GeoPoint = { lat: number; lng: number };
