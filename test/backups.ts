import { keyringFor } from "@/lib/platform/crypto";
import { storageFor } from "@/lib/platform/storage";

export const targetOf = ({ pool, env }) => ({ pool, storage: storageFor(env), keyring: keyringFor(env) });
