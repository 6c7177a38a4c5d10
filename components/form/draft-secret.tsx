"use client";

import { createContext, type ReactNode, use } from "react";

/** Nobody is signed in yet, so there is nothing of anyone's to keep from the next user. */
const SIGNED_OUT = "signed out";
const Secret = createContext(SIGNED_OUT);

export const useDraftSecret = () => use(Secret);

export function DraftSecret({ secret = SIGNED_OUT, children }: { secret?: string; children: ReactNode }) {
  return <Secret value={secret}>{children}</Secret>;
}
