import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "@/cli/children";

// Every way in, read from the build's own manifests, so that none can be left off a list.

const manifest = (file) => JSON.parse(readFileSync(join(ROOT, ".next/server", file), "utf8"));
const addressOf = (entry) => entry.replace(/^app|\/\[locale\]|\/\([a-z]+\)|\/(page|route)$/g, "") || "/";
const entries = Object.keys(manifest("app-paths-manifest.json")).filter((entry) => !entry.startsWith("/_"));

/** `layouts` are the segments below the locale that a browser already in this portal would not ask for again. */
export const pages = entries
  .filter((entry) => entry.endsWith("/page"))
  .map((entry) => ({ name: addressOf(entry), layouts: entry.match(/\/(\((\w+)\))\/(\2)\//)?.slice(1, 3) }));

export const routes = entries.filter((entry) => entry.endsWith("/route")).map(addressOf);
export const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE"];

export const actions = Object.entries(manifest("server-reference-manifest.json").node).map(([id, action]) => ({
  id,
  name: action.exportedName,
  page: addressOf(Object.keys(action.workers)[0]).replace(/\[.+?\]/g, "BY-222222"),
}));
