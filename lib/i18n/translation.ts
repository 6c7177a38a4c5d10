/** The same keys as the Persian, so that a missing or stray translation is a type error. */
export type Translation<Persian> = {
  [Key in keyof Persian]: Persian[Key] extends string ? string : Translation<Persian[Key]>;
};
