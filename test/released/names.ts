import { readdirSync, readFileSync } from "node:fs";
import { demoSchema } from "@/demo/settings";
import { balinyaar, runScript } from "@/e2e/support/demo-process";
import * as iran from "@/lib/iran";
import * as money from "@/lib/money";
import { serverSchema } from "@/lib/platform/env";
import { SETTINGS } from "@/lib/settings/definitions";
import { FAULTS } from "@/sandbox/fault-kinds";
import { sandboxApp } from "@/sandbox/server";
import { loadState } from "@/sandbox/state";
import { readJson } from "./fixtures";

export const MODULES = { "lib/iran": iran, "lib/money": money };

const capturesIn = (text, pattern) => [...text.matchAll(pattern)].map(([, capture]) => capture);
const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`);

/** The command, then each of its flags and of their choices. A value's name is no part of the promise. */
function usageIn(command, help) {
  const flags = help.split(/\n(?= {2}-)/).slice(1);
  return [
    command,
    ...flags.flatMap((entry) => {
      const [, flag, value] = entry.match(/(--[a-z-]+)( <)?/);
      const choices = capturesIn(entry.match(/choices:[^)]*/)?.[0] ?? "", /"(.+?)"/g);
      return [`${command} ${flag}${value ? " VALUE" : ""}`, ...choices.map((each) => `${command} ${flag} ${each}`)];
    }),
  ];
}

async function commands() {
  const helpOf = async (...args) => (await balinyaar([...args, "--help"]).ended).stdout;
  const overview = await helpOf();
  const names = capturesIn(overview, /^ {2}([a-z][a-z-]+) /gm).filter((name) => name !== "help");
  const ofScript = async (name, file) =>
    usageIn(`npm run ${name} --`, (await runScript(["--import=./cli/typescript.mjs", file, "--help"]).ended).stdout);
  const usages = await Promise.all([
    ...names.map(async (name) => usageIn(`balinyaar ${name}`, await helpOf(name))),
    ofScript("simulate", "simulation/main.ts"),
    ofScript("bench", "bench/main.ts"),
  ]);
  return [...usageIn("balinyaar", overview), ...usages.flat()];
}

const METADATA_ROUTES = { manifest: "/manifest.webmanifest", robots: "/robots.txt", sitemap: "/sitemap.xml" };

function routes() {
  const addressOf = (file) =>
    file.replace(/^app|\/\[locale\]|\/\([a-z]+\)|\/(page\.tsx|route\.ts)$/g, "").replace(/\[.+?\]/g, "*") || "/";
  return filesIn("app").flatMap((file) => {
    if (file.endsWith("/page.tsx")) return `GET ${addressOf(file)}`;
    if (file.endsWith("/route.ts"))
      return capturesIn(
        readFileSync(file, "utf8"),
        /(?:export (?:const(?: \{)?|async function)| as) (GET|POST|PUT|PATCH|DELETE)\b/g,
      ).map((method) => `${method} ${addressOf(file)}`);
    const metadata = METADATA_ROUTES[file.match(/^app\/(\w+)\.ts$/)?.[1]];
    return metadata ? `GET ${metadata}` : [];
  });
}

function sandboxCalls() {
  const { routes } = sandboxApp({ state: loadState(), apiKey: "", appUrl: "" });
  return [
    ...routes.filter(({ method }) => method !== "ALL").map(({ method, path }) => `${method} ${path}`),
    ...Object.entries(FAULTS).flatMap(([target, modes]) => modes.map((mode) => `fault ${target} ${mode}`)),
  ];
}

/** From the source, since a run takes an hour: a figure's key is the only property there with an underscore. */
const benchmarkKeys = () =>
  filesIn("bench/measures")
    .filter((file) => !file.endsWith("/search-mix.ts"))
    .flatMap((file) => capturesIn(readFileSync(file, "utf8"), /(?<=^ +|[{,] )([a-z]+(?:_[a-z0-9]+)+): /gm));

/** Every name that the source offers to other programs, by kind. Those that only a running demo shows are in the replay. */
export async function offeredNames() {
  const names = {
    commands: await commands(),
    scripts: Object.keys(readJson("package.json").scripts).filter((name) => !name.startsWith("pre")),
    variables: Object.keys({ ...serverSchema.shape, ...demoSchema.shape }),
    settings: Object.entries(SETTINGS).map(([key, { dataType }]) => `${key}: ${dataType}`),
    routes: routes(),
    sandbox: sandboxCalls(),
    benchmark: benchmarkKeys(),
    exports: Object.entries(MODULES).flatMap(([path, module]) => Object.keys(module).map((name) => `${path} ${name}`)),
  };
  return Object.fromEntries(Object.entries(names).map(([kind, all]) => [kind, [...new Set(all)].sort()]));
}
