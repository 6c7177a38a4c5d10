import { randomBytes } from "node:crypto";
import { accessSync, constants, existsSync, mkdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import * as z from "zod";
import {
  DEMO_MARK,
  databaseUrl,
  keysSchema,
  parseVariables,
  portSchema,
  SetupError,
  tuningSchema,
} from "@/lib/platform/env";
import { smsIrVariables } from "@/sandbox/smsir";
import { saveJson } from "@/sandbox/state";

export const demoSchema = tuningSchema.extend({
  ...portSchema.shape,
  BALINYAAR_DATA_DIR: z
    .string()
    .default(".data")
    .transform((path) => resolve(path)),
  BALINYAAR_DEMO_STORY: z.enum(["on", "off"], "must be on or off").default("on"),
  BALINYAAR_CLOCK_START: z.iso
    .datetime({ offset: true, error: "must be an ISO instant such as 2027-03-20T08:00:00Z" })
    .optional(),
  DATABASE_URL: databaseUrl.optional(),
  DATABASE_DIRECT_URL: databaseUrl.optional(),
});

export type DemoSettings = z.output<typeof demoSchema>;

export const readDemoSettings = (): DemoSettings => parseVariables(demoSchema, process.env);

const keysFile = z.object({
  encryption: keysSchema.shape.BALINYAAR_ENCRYPTION_KEYS,
  index: keysSchema.shape.BALINYAAR_INDEX_KEY,
  auth: z.string(),
  sandbox: z.string(),
  database: z.string(),
});

/** What a data folder holds that new keys would not open. */
const MADE_WITH_KEYS = ["postgres", "files", "sandbox.json"];

/** The file's content, which `create` supplies the first time. */
function kept<Value>(file: string, shape: z.ZodType<Value>, create: () => Value): Value {
  if (!existsSync(file)) saveJson(file, create());
  try {
    return shape.parse(JSON.parse(readFileSync(file, "utf8")));
  } catch {
    throw new SetupError(`${file} is damaged. Restore it, or delete its folder to start afresh.`);
  }
}

export function prepareDataDir({ BALINYAAR_DATA_DIR: dataDir }: DemoSettings): void {
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    accessSync(dataDir, constants.W_OK);
  } catch {
    throw new SetupError(`BALINYAAR_DATA_DIR must be a folder that you can write to, and ${dataDir} is not.`);
  }
}

export const keysFileOf = (settings: DemoSettings) => join(settings.BALINYAAR_DATA_DIR, "keys.json");
/** Scripts wait for this file, so it exists only while the demo is ready. */
export const readyFileOf = (settings: DemoSettings) => join(settings.BALINYAAR_DATA_DIR, "demo.json");

export function demoKeys(settings: DemoSettings) {
  const file = keysFileOf(settings);
  if (!existsSync(file) && MADE_WITH_KEYS.some((name) => existsSync(join(settings.BALINYAAR_DATA_DIR, name))))
    throw new SetupError(
      `${file} is missing, and the data needs it. Restore it, or delete its folder to start afresh.`,
    );

  const random = () => DEMO_MARK + randomBytes(32).toString("base64url").slice(DEMO_MARK.length);
  return kept(file, keysFile, () => ({
    encryption: `demo:${random()}`,
    index: random(),
    auth: random(),
    sandbox: random(),
    database: random(),
  }));
}

/** The environment of the app and the sandbox. It overrides every provider address, so the demo stays on loopback. */
export function demoEnvironment(settings: DemoSettings, database: string) {
  const keys = demoKeys(settings);
  const sandboxUrl = `http://127.0.0.1:${settings.PORT + 1}`;
  const clockFile = join(settings.BALINYAAR_DATA_DIR, "clock.json");
  const start = settings.BALINYAAR_CLOCK_START;
  kept(clockFile, z.object({ offsetMs: z.number() }), () => ({ offsetMs: start ? Date.parse(start) - Date.now() : 0 }));

  return {
    BALINYAAR_MODE: "sandbox",
    APP_URL: `http://127.0.0.1:${settings.PORT}`,
    DATABASE_URL: database,
    DATABASE_DIRECT_URL: "",
    AUTH_SECRET: keys.auth,
    BALINYAAR_ENCRYPTION_KEYS: keys.encryption,
    BALINYAAR_INDEX_KEY: keys.index,
    BALINYAAR_SANDBOX_URL: sandboxUrl,
    BALINYAAR_SANDBOX_SECRET: keys.sandbox,
    BALINYAAR_CLOCK_FILE: clockFile,
    KAVENEGAR_URL: sandboxUrl,
    KAVENEGAR_API_KEY: keys.sandbox,
    ...smsIrVariables(sandboxUrl, keys.sandbox),
    BALINYAAR_PUSH_KEY: keys.sandbox,
    JIBIT_URL: sandboxUrl,
    JIBIT_TRANSFER_API_KEY: keys.sandbox,
    JIBIT_TRANSFER_SECRET_KEY: keys.sandbox,
    JIBIT_IDENTITY_API_KEY: keys.sandbox,
    JIBIT_IDENTITY_SECRET_KEY: keys.sandbox,
    JIBIT_LIVENESS_TOKEN: keys.sandbox,
    MOADIAN_URL: sandboxUrl,
    BALINYAAR_FILES_DIR: join(settings.BALINYAAR_DATA_DIR, "files"),
    BALINYAAR_MAP_TILES: `${sandboxUrl}/tiles/{z}/{x}/{y}`,
    BALINYAAR_MAP_CREDIT: "",
    S3_BUCKET_URL: "",
    S3_ACCESS_KEY_ID: "",
    S3_SECRET_ACCESS_KEY: "",
  };
}
