"use client";

import { useEffect } from "react";
import { forgetOldDrafts } from "@/components/form/drafts";
import { stopLeaving } from "./leaving";
import { forgetDay } from "./saved-day";

/** For the sign-in page. Every way of leaving an account ends there, and every next user of the phone starts there. */
export function ForgetPatients() {
  useEffect(() => {
    stopLeaving();
    forgetOldDrafts();
    void forgetDay();
  }, []);
  return null;
}
