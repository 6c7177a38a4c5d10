import { createCipheriv, createDecipheriv, createHmac, randomBytes } from "node:crypto";

const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export type Keys = { BALINYAAR_ENCRYPTION_KEYS: string; BALINYAAR_INDEX_KEY: string };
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

let ofThisProcess: Keyring | undefined;

/** A column's type has no context to take keys from. Every command has checked their form before it gets here. */
export function processKeyring(): Keyring {
  if (ofThisProcess) return ofThisProcess;
  const { BALINYAAR_ENCRYPTION_KEYS: keyList, BALINYAAR_INDEX_KEY: indexKey } = process.env;
  if (!keyList || !indexKey) throw new Error("This process was given no encryption keys");
  ofThisProcess = createKeyring(keyList, indexKey);
  return ofThisProcess;
}

export const seal = (plain: string) => processKeyring().seal(plain);
export const unseal = (sealed: string) => processKeyring().unseal(sealed);
export const sealBytes = (plain: Uint8Array) => processKeyring().sealBytes(plain);
export const unsealBytes = (sealed: Buffer) => processKeyring().unsealBytes(sealed);
