import { keyringFor } from "@/db/keyring";
import { storageFor } from "@/lib/files/storage";

export const targetOf = ({ pool, env }) => ({ pool, storage: storageFor(env), keyring: keyringFor(env) });
