import { finishBuild, isBuildCurrent } from "@/cli/build";
import { launch } from "@/cli/children";

/** These tests talk to the production build, which the demo and the browser tests then reuse. */
export default async function setup() {
  if (isBuildCurrent()) return;
  await finishBuild(
    launch({ name: "build", script: "scripts/next.mjs", args: ["build"], env: { NODE_ENV: "production" } }),
  );
}
