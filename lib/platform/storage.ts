import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { AwsClient } from "aws4fetch";
import type { Env } from "./env";

/** Holds bytes by key. They are encrypted before they get here, whichever kind it is. */
export type Storage = {
  put(key: string, bytes: Uint8Array): Promise<void>;
  get(key: string): Promise<Buffer>;
  delete(key: string): Promise<void>;
};

const S3_TIMEOUT_MS = 60_000;

function folderStorage(root: string): Storage {
  const pathOf = (key: string) => join(/* turbopackIgnore: true */ root, key);
  return {
    async put(key, bytes) {
      await mkdir(dirname(pathOf(key)), { recursive: true, mode: 0o700 });
      await writeFile(pathOf(key), bytes, { mode: 0o600, flush: true });
    },
    get: (key) => readFile(pathOf(key)),
    delete: (key) => rm(pathOf(key), { force: true }),
  };
}

function s3Storage(bucketUrl: string, client: AwsClient): Storage {
  async function call(method: string, key: string, bytes?: Uint8Array): Promise<Buffer> {
    const body = bytes && new Uint8Array(bytes);
    const { headers } = await client.sign(`${bucketUrl}/${key}`, { method, body });
    const response = await fetch(`${bucketUrl}/${key}`, {
      method,
      headers,
      body,
      cache: "no-store",
      signal: AbortSignal.timeout(S3_TIMEOUT_MS),
    });
    if (!response.ok) throw new Error(`Storage answered ${response.status} to ${method}`);
    return Buffer.from(await response.arrayBuffer());
  }
  return {
    put: async (key, bytes) => void (await call("PUT", key, bytes)),
    get: (key) => call("GET", key),
    delete: async (key) => void (await call("DELETE", key)),
  };
}

export function storageFor(env: Env): Storage {
  const { S3_BUCKET_URL: bucketUrl, S3_ACCESS_KEY_ID: accessKeyId, S3_SECRET_ACCESS_KEY: secretAccessKey } = env;
  if (bucketUrl && accessKeyId && secretAccessKey) {
    return s3Storage(bucketUrl, new AwsClient({ accessKeyId, secretAccessKey, region: env.S3_REGION, service: "s3" }));
  }
  if (!env.BALINYAAR_FILES_DIR) throw new Error("No storage is configured");
  return folderStorage(env.BALINYAAR_FILES_DIR);
}
