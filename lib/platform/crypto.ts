import { createCipheriv, createDecipheriv, createHash, createHmac, randomBytes, timingSafeEqual } from "node:crypto";
import { type Keys, readKeys } from "./env";

const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export type Keyring = ReturnType<typeof createKeyring>;

/** The id of the key that sealed a text or a file. */
export const keyIdOf = (sealed: string | Buffer) =>
  sealed.slice("v1.".length, sealed.indexOf(".", "v1.".length)).toString();

const fingerprint = (key: Buffer | string) => createHmac("sha256", key).update("fingerprint").digest("base64url");

/** Seals with the first key and opens with any, so that a new key can be put in front of the old ones. */
export function createKeyring(keyList: string, indexKey: string) {
  const keys = new Map(
    keyList.split(",").map((pair) => {
      const [keyId = "", key = ""] = pair.split(":");
      return [keyId, Buffer.from(key, "base64")];
    }),
  );
  const [newestId = ""] = keys.keys();

  function keyOf(keyId: string): Buffer {
    const key = keys.get(keyId);
    if (!key) throw new Error(`BALINYAAR_ENCRYPTION_KEYS has no key "${keyId}"`);
    return key;
  }

  /** The nonce, the ciphertext and the tag. */
  function encrypt(plain: Uint8Array): Buffer {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv("aes-256-gcm", keyOf(newestId), nonce);
    return Buffer.concat([nonce, cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
  }

  function decrypt(keyId: string, body: Buffer): Buffer {
    const decipher = createDecipheriv("aes-256-gcm", keyOf(keyId), body.subarray(0, NONCE_BYTES));
    decipher.setAuthTag(body.subarray(-TAG_BYTES));
    return Buffer.concat([decipher.update(body.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]);
  }

  function unseal(sealed: string): string {
    const [, keyId = "", encoded = ""] = sealed.split(".");
    return decrypt(keyId, Buffer.from(encoded, "base64url")).toString();
  }

  const header = `v1.${newestId}.`;

  return {
    newestId,
    keyIds: [...keys.keys()],
    /** Tells two keys apart and gives neither away. */
    fingerprintOf: (keyId: string) => fingerprint(keyOf(keyId)),
    indexFingerprint: fingerprint(indexKey),

    seal: (plain: string) => header + encrypt(Buffer.from(plain)).toString("base64url"),

    unseal,

    opens(sealed: string): boolean {
      try {
        unseal(sealed);
        return true;
      } catch {
        return false;
      }
    },

    sealBytes: (plain: Uint8Array) => Buffer.concat([Buffer.from(header), encrypt(plain)]),

    unsealBytes(sealed: Buffer): Buffer {
      const keyId = keyIdOf(sealed);
      return decrypt(keyId, sealed.subarray(`v1.${keyId}.`.length));
    },

    keyedHash(purpose: string, value: string): string {
      return createHmac("sha256", indexKey).update(`${purpose}\0${value}`).digest("hex");
    },
  };
}

export const keyringFor = (env: Keys) => createKeyring(env.BALINYAAR_ENCRYPTION_KEYS, env.BALINYAAR_INDEX_KEY);

let processKeyring: Keyring | undefined;

function keyring(): Keyring {
  processKeyring ??= keyringFor(readKeys());
  return processKeyring;
}

export const seal = (plain: string) => keyring().seal(plain);
export const unseal = (sealed: string) => keyring().unseal(sealed);
export const sealBytes = (plain: Uint8Array) => keyring().sealBytes(plain);
export const unsealBytes = (sealed: Buffer) => keyring().unsealBytes(sealed);

type HashPurpose =
  | "phone"
  | "national_id"
  | "iban"
  | "otp"
  | "recovery_code"
  | "session"
  | "next_session"
  | "rate_limit"
  | "credential"
  | "file_link"
  | "outbox";

/** Finds a value without storing it. The key matters: phone numbers are few enough to try them all. */
export const keyedHash = (purpose: HashPurpose, value: string) => keyring().keyedHash(purpose, value);

export function sameSecret(a: string, b: string): boolean {
  const digest = (text: string) => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(a), digest(b));
}
