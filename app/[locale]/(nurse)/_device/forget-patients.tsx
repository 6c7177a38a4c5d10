"use client";

import { useEffect } from "react";
import { forgetUnsentElsewhere } from "@/components/form/unsent";
import { stopLeaving } from "./leaving";
import { forgetDay } from "./saved-day";

/** For the sign-in page. Every way of leaving an account ends there, and every next user of the phone starts there. */
export function ForgetPatients() {
  useEffect(() => {
    stopLeaving();
    forgetUnsentElsewhere();
    void forgetDay();
  }, []);
  return null;
}
