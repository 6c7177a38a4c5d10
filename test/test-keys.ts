/** The saved releases are sealed with these, so they can never change. */
export const TEST_KEYS = {
  BALINYAAR_ENCRYPTION_KEYS: `test:${Buffer.alloc(32, 1).toString("base64")}`,
  BALINYAAR_INDEX_KEY: "an index key that only the tests use",
};
