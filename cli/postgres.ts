import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import postgres from "postgres";
import { SetupError } from "@/lib/platform/env";
import { describeInstall, findPostgres, majorOf, type PostgresInstall } from "./find-postgres";
import { freePort } from "./ports";
import { postgresBinaries } from "./postgres-binaries";

const USER = "balinyaar";
const PATIENCE_MS = 60_000;
const INVALID_PASSWORD = "28P01";

/** Settings for a database that nobody will miss after a power cut. */
export const THROWAWAY = ["fsync=off", "synchronous_commit=off", "full_page_writes=off", "jit=off"];

/** `major` is the version for a new folder. One that exists has its own. */
type Cluster = { dataDir: string; password: string; port?: number; major?: number };

const urlOf = (port: number, password: string) => `postgres://${USER}:${password}@127.0.0.1:${port}/postgres`;
const lockFileOf = (dataDir: string) => join(dataDir, "postmaster.pid");
const oneConnection = (url: string) => postgres(url, { max: 1, connect_timeout: 5, max_lifetime: null });

async function knock(url: string): Promise<"let_in" | "wrong_password" | "no_answer"> {
  const sql = oneConnection(url);
  return sql`select 1`
    .then(
      () => "let_in" as const,
      (error) => (error.code === INVALID_PASSWORD ? "wrong_password" : "no_answer"),
    )
    .finally(() => sql.end());
}

export const answers = async (url: string) => (await knock(url)) === "let_in";

const wrongPassword = (dataDir: string) =>
  new SetupError(
    `The keys.json beside ${dataDir} is not the one that this database was made with. Restore it, or delete its folder to start afresh.`,
  );

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** The server that is running on this folder. Accepting our password proves that the lock file is not stale. */
export async function runningServer({ dataDir, password }: Cluster): Promise<{ pid: number; url: string } | null> {
  if (!existsSync(lockFileOf(dataDir))) return null;
  const [pid, , , port] = readFileSync(lockFileOf(dataDir), "utf8").split("\n").map(Number);
  if (!pid || !port) return null;
  const url = urlOf(port, password);
  const answer = await knock(url);
  if (answer === "wrong_password" && isAlive(pid)) throw wrongPassword(dataDir);
  return answer === "let_in" ? { pid, url } : null;
}

/** Whoever starts the server holds this lock for as long as it lives. A server whose lock is free is an orphan. */
async function claim(url: string) {
  const sql = oneConnection(url);
  const [row] = await sql`select pg_try_advisory_lock(hashtext('embedded-owner')) as claimed`;
  return { isOurs: Boolean(row?.claimed), release: () => sql.end() };
}

async function waitFor(condition: () => boolean | Promise<boolean>, failure: string): Promise<void> {
  for (const deadline = Date.now() + PATIENCE_MS; !(await condition()); await sleep(100)) {
    if (Date.now() > deadline) throw new SetupError(failure);
  }
}

async function clearLeftovers(cluster: Cluster): Promise<void> {
  const lockFile = lockFileOf(cluster.dataDir);
  const server = await runningServer(cluster);
  if (server) {
    const { isOurs, release } = await claim(server.url);
    await release();
    if (!isOurs)
      throw new SetupError("Another demo is using this data folder. Stop it, or set BALINYAAR_DATA_DIR to another.");
    process.kill(server.pid, "SIGINT");
    await waitFor(
      () => !existsSync(lockFile),
      `The PostgreSQL left by an earlier run (process ${server.pid}) will not stop.`,
    );
  } else if (existsSync(lockFile)) {
    // A killed server can linger as a zombie, which PostgreSQL takes for alive. Blanking only the process id keeps
    // its other guard, the shared-memory key, so a server that really is alive still stops a second one.
    writeFileSync(lockFile, readFileSync(lockFile, "utf8").replace(/^\d+/, String(2 ** 31 - 1)));
  }
}

/** In a folder of its own until it is whole, so that an interrupted first run leaves nothing half made. */
function initialise(install: PostgresInstall, { dataDir, password }: Cluster): void {
  const staging = `${dataDir}.new`;
  rmSync(staging, { recursive: true, force: true });
  mkdirSync(staging, { recursive: true, mode: 0o700 });
  const binaries = postgresBinaries(install, staging);
  const passwordFile = join(binaries.scratch, "password");
  writeFileSync(passwordFile, password, { mode: 0o600 });
  binaries.handOver(passwordFile);

  const flags = [
    "-D",
    binaries.dataPath,
    "-U",
    USER,
    "--pwfile",
    passwordFile,
    "-A",
    "scram-sha-256",
    "-E",
    "UTF8",
    "--locale=C",
  ];
  const { status, stderr, error } = spawnSync(binaries.program("initdb"), flags, {
    ...binaries.optionsFor("pipe"),
    encoding: "utf8",
  });
  binaries.cleanUp();
  if (status !== 0) throw new SetupError(`PostgreSQL could not be set up: ${error?.message ?? stderr.split("\n")[0]}`);
  renameSync(staging, dataDir);
}

/** Starts PostgreSQL on a loopback port, any free one by default, making its folder the first time. Its log is beside that folder. */
export async function startPostgres(cluster: Cluster, settings: string[] = []) {
  const install = findPostgres(majorOf(cluster.dataDir) ?? cluster.major);
  if (existsSync(cluster.dataDir)) await clearLeftovers(cluster);
  else initialise(install, cluster);

  const binaries = postgresBinaries(install, cluster.dataDir);
  const port = cluster.port ?? (await freePort());
  const url = urlOf(port, cluster.password);
  const logFile = `${cluster.dataDir}.log`;
  const log = openSync(logFile, "w", 0o600);
  const flags = [`port=${port}`, "listen_addresses=127.0.0.1", "unix_socket_directories=", "timezone=UTC", ...settings];
  const server = spawn(
    binaries.program("postgres"),
    ["-D", binaries.dataPath, ...flags.flatMap((flag) => ["-c", flag])],
    binaries.optionsFor(log),
  );
  closeSync(log);
  const exited = once(server, "exit").finally(binaries.cleanUp);

  const failure = `PostgreSQL did not start; see ${logFile}.`;
  await waitFor(async () => server.exitCode !== null || (await knock(url)) !== "no_answer", failure);
  if (server.exitCode !== null) throw new SetupError(failure);

  async function shutDown() {
    server.kill("SIGINT");
    await exited;
  }
  if ((await knock(url)) === "wrong_password") {
    await shutDown();
    throw wrongPassword(cluster.dataDir);
  }
  const ownership = await claim(url);

  return {
    url,
    description: describeInstall(install),
    async stop() {
      await ownership.release();
      await shutDown();
    },
  };
}
