import { readdirSync, readFileSync } from "node:fs";
import { breachesIn } from "./layer-rules";

const NOT_SOURCE = /^(\..*|node_modules|test|test-results|e2e)$/;

const filesIn = (folder: string): string[] =>
  readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !NOT_SOURCE.test(name))
    .flatMap((entry) => {
      const path = folder === "." ? entry.name : `${folder}/${entry.name}`;
      return entry.isDirectory() ? filesIn(path) : path;
    });

// The files of the root belong to Next and the tools, which may reach anywhere.
const breaches = filesIn(".")
  .filter((file) => /\/.*(?<!\.test|\.d)\.tsx?$/.test(file))
  .flatMap((file) => breachesIn(file, readFileSync(file, "utf8")));
for (const breach of breaches) console.error(breach);
process.exitCode = breaches.length > 0 ? 1 : 0;
