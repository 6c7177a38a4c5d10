import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import postgres from "postgres";
import { startPostgres, THROWAWAY } from "@/cli/postgres";
import { connect } from "@/db/client";
import { migrate } from "@/lib/operations/migrate";
import { readEnv } from "@/lib/platform/env";
import { createRuntime } from "@/lib/platform/runtime";
import { aFamily, aNurse } from "./scenes";
import { liveVariables, START } from "./setting";
import { TEST_KEYS } from "./test-keys";

/** The nurse and the family that most tests begin with, made through the use cases once instead of in every test. */
async function makeRegulars(databaseUrl, filesDir) {
  Object.assign(process.env, TEST_KEYS);
  const variables = liveVariables({ DATABASE_URL: databaseUrl, BALINYAAR_FILES_DIR: filesDir });
  const runtime = createRuntime(readEnv(variables), { clock: () => START });
  try {
    const nurse = await aNurse({ runtime }, { phone: "+989992100001" });
    const family = await aFamily({ runtime }, { phone: "+989992100002" });
    const portable = ({ ctx, ...codes }) => ({ actor: ctx.actor, ...codes });
    return { nurse: portable(nurse), family: portable(family) };
  } finally {
    await runtime.close();
  }
}

/** One server for the whole run, with the templates that tests copy: `migrated`, and `peopled` with the regulars. */
export default async function setup(project) {
  const folder = mkdtempSync(join(tmpdir(), "balinyaar-test-"));
  const server = await startPostgres({ dataDir: join(folder, "postgres"), password: randomUUID() }, THROWAWAY);
  console.log(`Testing on ${server.description}`);
  const tearDown = async () => {
    await server.stop();
    rmSync(folder, { recursive: true });
  };

  const urlOf = (name) => server.url.replace(/postgres$/, name);
  const admin = postgres(server.url, { max: 1 });
  try {
    await admin`create database migrated`;
    const template = connect(urlOf("migrated"));
    await migrate(template, new Date("2026-01-01")).finally(() => template.$client.end());
    await admin`create database peopled template migrated`;
    project.provide("regulars", await makeRegulars(urlOf("peopled"), join(folder, "files")));
  } catch (error) {
    await tearDown();
    throw error;
  } finally {
    await admin.end();
  }

  project.provide("postgresUrl", server.url);
  project.provide("scratchDir", folder);
  return tearDown;
}
