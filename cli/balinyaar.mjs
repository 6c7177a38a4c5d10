#!/usr/bin/env node
import { pathToFileURL } from "node:url";
import { workingCopy } from "./working-copy.mjs";

const cli = pathToFileURL(`${workingCopy()}/cli/`);
await import(new URL("typescript.mjs", cli));
await import(new URL("main.ts", cli));
