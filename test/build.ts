import { build, isBuildCurrent } from "@/cli/build";

/** These tests talk to the production build, which the demo and the browser tests then reuse. */
export default async function setup() {
  if (!isBuildCurrent()) await build((child) => child);
}
