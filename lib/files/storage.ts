import { mkdir, open, readFile, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { AwsClient } from "aws4fetch";
import type { DataEnv } from "@/lib/platform/env";

/** Holds bytes by key. They are encrypted before they get here, whichever kind it is. */
export type Storage = {
  /** All or nothing: a reader, or a crash, meets the old bytes or the new. */
  put(key: string, bytes: Uint8Array): Promise<void>;
  /** Null if there is no such file. */
  get(key: string): Promise<Buffer | null>;
  delete(key: string): Promise<void>;
};

const S3_TIMEOUT_MS = 60_000;

/** A rename outlasts a power cut only once its folder is on the disk. */
async function flushFolder(path: string): Promise<void> {
  const folder = await open(path);
  await folder.sync().finally(() => folder.close());
}

export function folderStorage(root: string): Storage {
  const pathOf = (key: string) => join(/* turbopackIgnore: true */ root, key);
  // One name for each file, so that what a crash leaves is replaced by the next write and deleted with the file.
  const draftOf = (key: string) => `${pathOf(key)}.draft`;
  return {
    async put(key, bytes) {
      await mkdir(dirname(pathOf(key)), { recursive: true, mode: 0o700 });
      await writeFile(draftOf(key), bytes, { mode: 0o600, flush: true });
      await rename(draftOf(key), pathOf(key));
      await flushFolder(dirname(pathOf(key)));
    },
    get: (key) => readFile(pathOf(key)).catch((error) => (error.code === "ENOENT" ? null : Promise.reject(error))),
    async delete(key) {
      for (const path of [draftOf(key), pathOf(key)]) await rm(path, { force: true });
    },
  };
}

function s3Storage(bucketUrl: string, client: AwsClient): Storage {
  async function call(method: string, key: string, bytes?: Uint8Array): Promise<Buffer | null> {
    const body = bytes && new Uint8Array(bytes);
    const { headers } = await client.sign(`${bucketUrl}/${key}`, { method, body });
    const response = await fetch(`${bucketUrl}/${key}`, {
      method,
      headers,
      body,
      cache: "no-store",
      signal: AbortSignal.timeout(S3_TIMEOUT_MS),
    });
    if (response.status === 404 && method === "GET") return null;
    if (!response.ok) throw new Error(`Storage answered ${response.status} to ${method}`);
    return Buffer.from(await response.arrayBuffer());
  }
  return {
    put: async (key, bytes) => void (await call("PUT", key, bytes)),
    get: (key) => call("GET", key),
    delete: async (key) => void (await call("DELETE", key)),
  };
}

export function storageFor(env: DataEnv): Storage {
  const { S3_BUCKET_URL: bucketUrl, S3_ACCESS_KEY_ID: accessKeyId, S3_SECRET_ACCESS_KEY: secretAccessKey } = env;
  if (bucketUrl && accessKeyId && secretAccessKey) {
    return s3Storage(bucketUrl, new AwsClient({ accessKeyId, secretAccessKey, region: env.S3_REGION, service: "s3" }));
  }
  if (!env.BALINYAAR_FILES_DIR) throw new Error("No storage is configured");
  return folderStorage(env.BALINYAAR_FILES_DIR);
}
