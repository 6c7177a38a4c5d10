import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startPostgres } from "@/cli/postgres";
import { connect } from "@/db/client";
import { migrate } from "@/lib/operations/migrate";

/** One server for the whole run, with a migrated template that each test copies. */
export default async function setup(project) {
  const folder = mkdtempSync(join(tmpdir(), "balinyaar-test-"));
  const server = await startPostgres({ dataDir: join(folder, "postgres"), password: randomUUID() }, ["fsync=off"]);
  const tearDown = async () => {
    await server.stop();
    rmSync(folder, { recursive: true });
  };

  const admin = connect(server.url);
  const template = connect(server.url.replace(/postgres$/, "migrated"));
  try {
    await admin.$client`create database migrated`;
    await migrate(template, new Date("2026-01-01"));
  } catch (error) {
    await tearDown();
    throw error;
  } finally {
    await Promise.all([admin.$client.end(), template.$client.end()]);
  }

  project.provide("postgresUrl", server.url);
  project.provide("scratchDir", folder);
  return tearDown;
}
